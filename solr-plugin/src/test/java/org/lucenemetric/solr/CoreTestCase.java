package org.lucenemetric.solr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.solr.SolrTestCaseJ4;
import org.apache.solr.client.solrj.SolrRequest;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.request.CoreAdminRequest;
import org.apache.solr.client.solrj.request.GenericSolrRequest;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.util.SolrJettyTestRule;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;

/** Runs one core over HTTP for all the tests of a class. */
@SolrTestCaseJ4.SuppressSSL
public abstract class CoreTestCase extends SolrTestCaseJ4 {
  @ClassRule public static final SolrJettyTestRule SERVER = new SolrJettyTestRule();

  static Client client;
  private static Path home;

  @BeforeClass
  public static void startCore() throws Exception {
    System.setProperty("metricsEnabled", "true");
    home = createTempDir();
    Files.writeString(home.resolve("solr.xml"), "<solr/>");
    systemSetPropertySolrDisableUrlAllowList("true"); // Its cores may be shards of one search.
    SERVER.startSolr(home);
    createCore("test", "", "");
    client = new Client(SERVER.getSolrClient("test"));
  }

  @AfterClass
  public static void forgetCore() {
    client = null;
    System.clearProperty("metricsEnabled");
    systemClearPropertySolrDisableUrlAllowList();
  }

  /** Returns some of the plugin's counters for a core, from the metrics API. */
  static List<Long> counters(String core, List<String> names) {
    try {
      NamedList<Object> response =
          SERVER
              .getAdminClient()
              .request(
                  new GenericSolrRequest(
                      SolrRequest.METHOD.GET, "/admin/metrics", params("prefix", "QUERY.metric.")));
      return names.stream()
          .map(
              name ->
                  (Long)
                      response._get(
                          List.of("metrics", "solr.core." + core, "QUERY.metric." + name), null))
          .toList();
    } catch (IOException | SolrServerException e) {
      throw new AssertionError(e);
    }
  }

  static Path configSet() throws Exception {
    return Path.of(CoreTestCase.class.getResource("/conf").toURI());
  }

  /** Creates a core with the tests' schema and configuration, and more in each. */
  static void createCore(String name, String moreSchema, String moreConfig) throws Exception {
    writeConfigSet(home.resolve(name).resolve("conf"), moreSchema, moreConfig);
    CoreAdminRequest.createCore(name, name, SERVER.getAdminClient());
  }

  static Path writeConfigSet(Path conf, String moreSchema, String moreConfig) throws Exception {
    Files.createDirectories(conf);
    extend(conf, "managed-schema.xml", "</schema>", moreSchema);
    extend(conf, "solrconfig.xml", "</config>", moreConfig);
    return conf;
  }

  private static void extend(Path conf, String file, String endTag, String more) throws Exception {
    String xml = Files.readString(configSet().resolve(file));
    Files.writeString(conf.resolve(file), xml.replace(endTag, more + endTag));
  }
}
