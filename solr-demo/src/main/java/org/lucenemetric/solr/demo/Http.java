package org.lucenemetric.solr.demo;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.solr.common.util.Utils;

/** Talks to Solr as any client would: JSON over a connection that is kept alive. */
record Http(String base) {

  /** Sends a GET with parameters given as name, value, name, value. */
  Map<?, ?> get(String path, String... params) throws IOException {
    StringJoiner query = new StringJoiner("&", "?", "");
    for (int i = 0; i < params.length; i += 2) {
      query.add(params[i] + "=" + URLEncoder.encode(params[i + 1], StandardCharsets.UTF_8));
    }
    return read(open(path + query));
  }

  /** Returns the documents that {@code /select} finds. */
  List<Map<?, ?>> select(String... params) throws IOException {
    List<?> docs = (List<?>) Utils.getObjectByPath(get("/select", params), false, "response/docs");
    return docs.stream().<Map<?, ?>>map(doc -> (Map<?, ?>) doc).toList();
  }

  /** Adds documents and commits. */
  void index(List<Map<String, Object>> documents) throws IOException {
    HttpURLConnection connection = open("/update?commit=true");
    connection.setRequestProperty("Content-Type", "application/json");
    connection.setDoOutput(true);
    try (OutputStream out = connection.getOutputStream()) {
      out.write(Utils.toJSON(documents));
    }
    read(connection);
  }

  private HttpURLConnection open(String path) throws IOException {
    return (HttpURLConnection) URI.create(base + path).toURL().openConnection(Proxy.NO_PROXY);
  }

  private static Map<?, ?> read(HttpURLConnection connection) throws IOException {
    boolean ok = connection.getResponseCode() == HttpURLConnection.HTTP_OK;
    try (InputStream in = ok ? connection.getInputStream() : connection.getErrorStream()) {
      byte[] body = in == null ? new byte[0] : in.readAllBytes();
      if (!ok) {
        throw new IOException(
            "Solr answered "
                + connection.getResponseCode()
                + ": "
                + new String(body, StandardCharsets.UTF_8));
      }
      return (Map<?, ?>) Utils.fromJSON(body);
    }
  }
}
