package org.lucenemetric.solr;

import static org.lucenemetric.solr.Client.assertBadRequest;

import java.util.List;
import org.apache.solr.SolrTestCaseJ4.SuppressSSL;
import org.apache.solr.client.solrj.SolrClient;
import org.apache.solr.client.solrj.request.CollectionAdminRequest;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.cloud.SolrCloudTestCase;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.cloud.DocCollection;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.embedded.JettySolrRunner;
import org.apache.solr.util.TestInjection;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.lucenemetric.solr.Corpus.Point;

/** Two nodes, with collections of two shards. */
@SuppressSSL
public class TestCluster extends SolrCloudTestCase {
  /** Keys that start with {@code a!} and {@code b!} go to different shards. */
  private static final String EVEN_AND_ODD =
      """
      [{'id':'a!0','points':0,'tag':'a'},{'id':'a!2','points':2,'tag':'a'},{'id':'a!4','points':4,'tag':'a'},
       {'id':'b!1','points':1,'tag':'b'},{'id':'b!3','points':3,'tag':'b'},{'id':'b!5','points':5,'tag':'b'}]
      """;

  private static final String TWO_NEAREST = "{!metric f=points topK=2}0";

  private static Client small;
  private static Client nested;

  @BeforeClass
  public static void startCluster() throws Exception {
    System.setProperty("metricsEnabled", "true"); // A split asks how large the index is.
    configureCluster(2)
        .addConfig("conf", CoreTestCase.configSet())
        .addConfig(
            "nested", CoreTestCase.writeConfigSet(createTempDir(), NestedChecks.MORE_SCHEMA, ""))
        .configure();
    small = create("small", "conf", 1);
    nested = create("nested", "nested", 1);
  }

  @AfterClass
  public static void forgetClient() {
    System.clearProperty("metricsEnabled");
    small = null;
    nested = null;
  }

  private static Client create(String name, String config, int replicas) throws Exception {
    CollectionAdminRequest.createCollection(name, config, 2, replicas)
        .process(cluster.getSolrClient());
    cluster.waitForActiveCollection(name, 2, 2 * replicas);
    return new Client(cluster.getSolrClient(name));
  }

  public void testEqualsBruteForceThroughReloadRestartAndSplit() throws Exception {
    Client client = create("grid", "conf", 2);
    Corpus corpus = new Corpus();
    corpus.index(client, random(), 2000);
    corpus.index(client, random(), 1000);
    Point centre = Point.random(random());
    client.solr().deleteByQuery("{!metric f=vectors radius=6}" + centre);
    client.solr().commit();
    corpus.remove(doc -> doc.distanceTo(centre) <= 6);
    BruteForceCheck.run(client, corpus, random());

    CollectionAdminRequest.reloadCollection("grid").process(cluster.getSolrClient());
    BruteForceCheck.run(client, corpus, random());

    small.replaceAll(EVEN_AND_ODD);
    JettySolrRunner stopped = cluster.stopJettySolrRunner(random().nextInt(2));
    cluster.waitForJettyToStop(stopped);
    waitForState(
        "new leaders",
        "grid",
        (live, state) ->
            state.getSlices().stream()
                .allMatch(slice -> slice.getLeader() != null && slice.getLeader().isActive(live)));
    corpus.index(client, random(), 600);
    QueryResponse half = small.query("q", TWO_NEAREST, "shards.tolerant", "true");
    assertEquals("the other shard has no replica", true, half.getHeader().get("partialResults"));
    assertEquals(2, half.getResults().getNumFound());
    new PairChecks(client, "small")
        .assertFails("metricPairs(small, f=points, radius=1)", "1 of the 2 shards");
    BruteForceCheck.run(client, corpus, random());

    cluster.startJettySolrRunner(stopped);
    cluster.waitForActiveCollection("grid", 2, 4);
    cluster.waitForActiveCollection("small", 2, 2);
    cluster.waitForActiveCollection("nested", 2, 2);
    BruteForceCheck.run(client, corpus, random());

    CollectionAdminRequest.splitShard("grid")
        .setShardName("shard1")
        .process(cluster.getSolrClient());
    waitForState("the split", "grid", (live, state) -> state.getActiveSlices().size() == 3);
    cluster.waitForActiveCollection("grid", 4, 8); // The inactive parent counts too.
    client.solr().commit();
    BruteForceCheck.run(client, corpus, random());
  }

  public void testCases() throws Exception {
    Cases.pagingOverTies(small);
    Cases.reRanking(small);
    Cases.missingValue(small);
    Cases.exactMatchRanksFirst(small);
    Cases.scoresTieButDistancesDoNot(small);
  }

  public void testBesideOtherFeatures() throws Exception {
    DocCollection state = getCollectionState("small");
    Replica replica = state.getRouter().getTargetSlice("a!1", null, null, null, state).getLeader();
    try (SolrClient core = getHttpSolrClient(replica.getBaseUrl(), replica.getCoreName())) {
      new SearchChecks(small).run(new Client(core));
    }
  }

  public void testTextMetrics() throws Exception {
    new TextChecks(small, random()).run();
  }

  public void testFirstPages() throws Exception {
    new FirstPageChecks(small, random()).run();
  }

  public void testNestedDocuments() throws Exception {
    new NestedChecks(nested).run(random());
  }

  public void testAKeyInTwoCollectionsOfAnAlias() throws Exception {

    CollectionAdminRequest.createAlias("both", "small,nested").process(cluster.getSolrClient());
    Cases.aSharedKeyDoesNotPassTheFilter(small, nested, "collection", "both");

    // With no filter to tell them apart, only the nearer of the two counts.
    String[] request = {
      "q", "{!metric f=points topK=2}0", "collection", "both", "sort", "rank asc", "fl", "rank"
    };
    small.assertJson("[{'rank':2},{'rank':3}]", "response/docs", "/select", request);
    assertEquals(
        2,
        small.query("q", request[1], "collection", "both", "rows", "0").getResults().getNumFound());
  }

  public void testKIsNotForEachShard() throws Exception {
    small.replaceAll(EVEN_AND_ODD);
    QueryResponse global = small.query("q", TWO_NEAREST);
    assertEquals(List.of("a!0", "b!1"), Client.ids(global));
    assertEquals(2, global.getResults().getNumFound());
    assertNull(global.getHeader().get("metricWarning"));
    small.assertIds("b!1 a!0", "q", TWO_NEAREST, "sort", "tag desc");
    small.assertIds("b!1 b!3", "q", TWO_NEAREST, "_route_", "b!");
    small.assertIds("a!0 b!1", "json", "{query:{metric:{f:points,topK:2,query:'0'}}}");
    small.assertIds(
        "a!0 b!1", "q", TWO_NEAREST, "group", "true", "group.field", "id", "group.main", "true");
    small.assertIds(
        "a!0 b!1",
        "q",
        "*:*",
        "sort",
        "id asc",
        "group",
        "true",
        "group.query",
        TWO_NEAREST,
        "group.main",
        "true");
    QueryResponse all =
        small.query(
            "q",
            TWO_NEAREST,
            "hl",
            "true",
            "stats",
            "true",
            "stats.field",
            "tag",
            "shards.info",
            "true");
    assertEquals(2, (long) all.getFieldStatsInfo().get("tag").getCount());
  }

  public void testWithoutTheComponent() throws Exception {
    small.replaceAll(EVEN_AND_ODD);
    QueryResponse perShard = small.query("q", TWO_NEAREST, "qt", "/plain");
    assertEquals(List.of("a!0", "b!1", "a!2", "b!3"), Client.ids(perShard));
    assertTrue(
        perShard.getHeader().get("metricWarning").toString().contains("MetricTopKComponent"));
    Exception e =
        expectThrows(Exception.class, () -> small.query("q", TWO_NEAREST, "shards.qt", "/plain"));
    String cause = SolrException.getRootCause(e).getMessage();
    assertTrue(cause, cause.contains("add MetricTopKComponent"));
  }

  public void testTopKThatCannotBeGlobalIsRefused() throws Exception {
    small.replaceAll(EVEN_AND_ODD);
    assertBadRequest(
        () ->
            small.query(
                "q",
                "*:*",
                "json.facet",
                "{f:{query:{q:'*:*',domain:{blockParent:'" + TWO_NEAREST + "'}}}}"),
        "'points'",
        "global");
  }

  public void testRunningOutOfTimeOnAShard() throws Exception {
    small.replaceAll(EVEN_AND_ODD);
    TestInjection.queryTimeout = LimitIn.walk();
    try {
      assertEquals(true, small.query("q", TWO_NEAREST).getHeader().get("partialResults"));
    } finally {
      TestInjection.queryTimeout = null;
    }
    small.assertIds("a!0 b!1", "q", TWO_NEAREST);
  }

  public void testValuesAndErrorsCrossTheCluster() throws Exception {
    small.replaceAll(
        "[{'id':'a!1','vector':[1,2],'hashes_unstored':['00ff']},{'id':'b!1','vector':[1,2]}]");
    small.update("[{'id':'a!1','tag':{'set':'x'}}]");
    assertEquals("1,2", small.solr().getById("a!1").get("vector"));
    assertEquals(List.of("00ff"), small.solr().getById("a!1").get("hashes_unstored"));
    QueryResponse facets = small.query("q", "*:*", "facet", "true", "facet.field", "vector");
    assertEquals(2, facets.getFacetField("vector").getValues().get(0).getCount());
    assertBadRequest(() -> small.update("[{'id':'b!2','vector':[1,2,3]}]"), "'vector'");
    assertBadRequest(() -> small.query("q", "{!metric f=vector topK=1}1"), "'vector'");
  }
}
