package org.lucenemetric.solr;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.solr.SolrTestCaseJ4;
import org.apache.solr.client.solrj.request.CoreAdminRequest;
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
    systemClearPropertySolrDisableUrlAllowList();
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
