package org.lucenemetric.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.solr.SolrTestCaseJ4;
import org.apache.solr.client.solrj.SolrClient;
import org.apache.solr.client.solrj.SolrRequest;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.impl.NoOpResponseParser;
import org.apache.solr.client.solrj.request.GenericSolrRequest;
import org.apache.solr.client.solrj.request.QueryRequest;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.Utils;
import org.junit.function.ThrowingRunnable;

/** Short forms of the requests that the tests make to a core or a collection. */
record Client(SolrClient solr) {

  QueryResponse query(String... params) throws IOException, SolrServerException {
    return new QueryRequest(SolrTestCaseJ4.params(params), SolrRequest.METHOD.POST).process(solr);
  }

  List<String> ids(String... params) throws IOException, SolrServerException {
    return ids(query(params));
  }

  static List<String> ids(QueryResponse response) {
    return response.getResults().stream().map(doc -> (String) doc.get("id")).toList();
  }

  void assertIds(String expected, String... params) throws IOException, SolrServerException {
    assertEquals(List.of(params).toString(), expected, String.join(" ", ids(params)));
  }

  /** Returns the response as text, in the format that {@code wt} names. */
  String text(String wt, String path, String... params) throws IOException, SolrServerException {
    QueryRequest request = new QueryRequest(SolrTestCaseJ4.params(params));
    request.setPath(path);
    request.setResponseParser(new NoOpResponseParser(wt));
    return (String) solr.request(request).get("response");
  }

  /** Returns the part of a JSON response at a path such as {@code response/docs[0]}. */
  Object json(String part, String path, String... params) throws IOException, SolrServerException {
    return Utils.getObjectByPath(Utils.fromJSONString(text("json", path, params)), false, part);
  }

  NamedList<Object> post(String path, String type, String body, String... params)
      throws IOException, SolrServerException {
    return solr.request(
        new GenericSolrRequest(SolrRequest.METHOD.POST, path, SolrTestCaseJ4.params(params))
            .setRequiresCollection(true)
            .withContent(body.getBytes(StandardCharsets.UTF_8), type));
  }

  /** Posts JSON, in which single quotes stand for double ones, to the update handler. */
  void update(String json, String... params) throws IOException, SolrServerException {
    post("/update", "application/json", json.replace('\'', '"'), params);
  }

  void schema(String json) throws IOException, SolrServerException {
    post("/schema", "application/json", json.replace('\'', '"'));
  }

  /** Makes these the only documents. */
  void replaceAll(String json) throws IOException, SolrServerException {
    solr.deleteByQuery("*:*");
    update(json);
    solr.commit();
  }

  /** Checks a part of a JSON response, given as JSON with single quotes. */
  void assertJson(String expected, String part, String path, String... params)
      throws IOException, SolrServerException {
    assertEquals(
        List.of(params).toString(),
        ((List<?>) Utils.fromJSONString("[" + expected.replace('\'', '"') + "]")).get(0),
        json(part, path, params));
  }

  /** Returns the debug output for a field, as SolrJ reads it. */
  NamedList<?> work(String field, QueryResponse response) {
    Map<String, Object> debug = response.getDebugMap();
    return (NamedList<?>) ((NamedList<?>) debug.get("metric")).get(field);
  }

  /** Checks for an HTTP 400 whose message has all the given parts. */
  static void assertBadRequest(ThrowingRunnable request, String... parts) {
    SolrException e = assertThrows(SolrException.class, request);
    assertEquals(e.getMessage(), 400, e.code());
    for (String part : parts) {
      assertTrue(e.getMessage(), e.getMessage().contains(part));
    }
  }
}
