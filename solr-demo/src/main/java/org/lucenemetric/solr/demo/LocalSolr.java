package org.lucenemetric.solr.demo;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.servlet.DispatcherType;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.common.cloud.SolrZkClient;
import org.apache.solr.servlet.CoreContainerProvider;
import org.apache.solr.servlet.SolrDispatchFilter;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZooKeeperServer;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.servlet.ServletContextHandler;

/** One Solr node in this process, with an empty collection and the plugin in its lib folder. */
final class LocalSolr {
  static final String COLLECTION = "cities";
  private static final String HOST = "127.0.0.1";
  private static final int ZOOKEEPER_TICK_MILLIS = 2000;

  /** Room for a long vector in a GET. */
  private static final int MAX_HEADER_BYTES = 256 * 1024;

  /** It warns of optional classes that Solr leaves out. Only a reference keeps its level set. */
  private static final Logger JERSEY = Logger.getLogger("org.glassfish.jersey");

  private final Path home;
  private final Deque<AutoCloseable> running = new ArrayDeque<>();

  /** Takes over an empty folder, which {@link #stop} removes. */
  LocalSolr(Path home) {
    this.home = home;
    running.push(() -> IOUtils.rm(home));
  }

  /** Starts the node and returns its URL. */
  synchronized String start(Path plugin, int port, int shards) throws Exception {
    JERSEY.setLevel(Level.SEVERE);
    Server jetty = new Server();
    int boundPort = bind(jetty, port);
    Files.copy(plugin, Files.createDirectory(home.resolve("lib")).resolve(plugin.getFileName()));
    copyResource("solr.xml", home);
    Path conf = Files.createDirectories(home.resolve(COLLECTION).resolve("conf"));
    copyResource("solrconfig.xml", conf);
    copyResource("managed-schema.xml", conf);

    Properties properties = new Properties();
    properties.setProperty("hostPort", Integer.toString(boundPort));
    if (shards > 1) {
      String zooKeeper = startZooKeeper();
      try (SolrZkClient client = new SolrZkClient.Builder().withUrl(zooKeeper).build()) {
        client.upConfig(conf, COLLECTION);
      }
      properties.setProperty("zkHost", zooKeeper);
      System.setProperty("solr.http1", "true"); // This Jetty does not speak HTTP/2.
    }
    ServletContextHandler context = new ServletContextHandler(jetty, "/solr");
    context.setAttribute(SolrDispatchFilter.SOLRHOME_ATTRIBUTE, home.toString());
    context.setAttribute(SolrDispatchFilter.PROPERTIES_ATTRIBUTE, properties);
    context.addEventListener(new CoreContainerProvider());
    context.addFilter(SolrDispatchFilter.class, "/*", EnumSet.of(DispatcherType.REQUEST));
    running.push(jetty::stop);
    jetty.start();

    String url = "http://" + HOST + ":" + boundPort + "/solr";
    try {
      create(new Http(url), shards);
    } catch (IOException e) {
      Path log = home.resolve("solr.log"); // It is about to be removed.
      throw new IOException(
          "Solr did not start. " + (Files.exists(log) ? Files.readString(log) : e.getMessage()), e);
    }
    return url;
  }

  private static int bind(Server jetty, int port) throws IOException {
    HttpConfiguration http = new HttpConfiguration();
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    ServerConnector connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost(HOST);
    connector.setPort(port);
    jetty.addConnector(connector);
    try {
      connector.open();
    } catch (IOException e) {
      throw new IOException(
          "cannot listen on " + HOST + ":" + port + ", which may be in use; try another --port", e);
    }
    return connector.getLocalPort();
  }

  private static void copyResource(String name, Path folder) throws IOException {
    try (InputStream in = LocalSolr.class.getResourceAsStream(name)) {
      Files.copy(in, folder.resolve(name));
    }
  }

  @SuppressWarnings("AddressSelection") // The host is a literal address.
  private String startZooKeeper() throws IOException, InterruptedException {
    System.setProperty("zookeeper.forceSync", "no"); // Its files do not outlive the process.
    Path data = Files.createDirectory(home.resolve("zookeeper"));
    ServerCnxnFactory connections =
        ServerCnxnFactory.createFactory(new InetSocketAddress(HOST, 0), 0);
    running.push(connections::shutdown);
    connections.startup(new ZooKeeperServer(data.toFile(), data.toFile(), ZOOKEEPER_TICK_MILLIS));
    return HOST + ":" + connections.getLocalPort();
  }

  private static void create(Http solr, int shards) throws IOException {
    if (shards == 1) {
      solr.get("/admin/cores", "action", "CREATE", "name", COLLECTION);
    } else {
      solr.get(
          "/admin/collections",
          "action",
          "CREATE",
          "name",
          COLLECTION,
          "collection.configName",
          COLLECTION,
          "numShards",
          Integer.toString(shards),
          "waitForFinalState",
          "true");
    }
  }

  /** Stops Solr, then ZooKeeper, then removes the home. It waits for a start that is under way. */
  synchronized void stop() {
    while (!running.isEmpty()) {
      try {
        running.pop().close();
      } catch (Exception e) {
        System.err.println("lucene-metric: while stopping: " + e);
      }
    }
  }
}
