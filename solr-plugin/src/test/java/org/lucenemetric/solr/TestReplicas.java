package org.lucenemetric.solr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.SolrTestCaseJ4;
import org.apache.solr.client.solrj.SolrClient;
import org.apache.solr.client.solrj.request.CollectionAdminRequest;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.cloud.SolrCloudTestCase;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.common.cloud.Slice;
import org.apache.solr.common.util.NamedList;
import org.junit.AfterClass;
import org.junit.BeforeClass;

/** Two nodes, with collections of two shards that each have two replicas. */
@SolrTestCaseJ4.SuppressSSL
public class TestReplicas extends SolrCloudTestCase {
  private static final String MORE_CONFIG =
      """
      <statsCache class="org.apache.solr.search.stats.%s"/>
      <searchComponent name="meddler" class="org.lucenemetric.solr.Meddler"/>
      <requestHandler name="/meddled" class="solr.SearchHandler">
        <arr name="last-components"><str>metricTopK</str><str>meddler</str></arr>
      </requestHandler>
      """;

  /** Other TLOG replicas lag behind a commit. */
  private static final String ASK_LEADERS =
      """
      <initParams path="/select">
        <lst name="defaults"><str name="shards.preference">replica.leader:true</str></lst>
      </initParams>
      """;

  private static Client client;

  @BeforeClass
  public static void startCluster() throws Exception {
    System.setProperty("metricsEnabled", "true");
    String config =
        MORE_CONFIG.formatted(random().nextBoolean() ? "ExactStatsCache" : "LRUStatsCache");
    configureCluster(2)
        .addConfig("tlog", CoreTestCase.writeConfigSet(createTempDir(), "", ASK_LEADERS))
        .addConfig(
            "nrt", CoreTestCase.writeConfigSet(createTempDir(), NestedChecks.MORE_SCHEMA, config))
        .configure();
    client = create("nrt", 2, 0);
  }

  @AfterClass
  public static void forgetClient() {
    client = null;
    System.clearProperty("metricsEnabled");
  }

  private static Client create(String name, int nrt, int tlog) throws Exception {
    CollectionAdminRequest.createCollection(name, name, 2, nrt, tlog, 0)
        .process(cluster.getSolrClient());
    cluster.waitForActiveCollection(name, 2, 4);
    return new Client(cluster.getSolrClient(name));
  }

  public void testUpdatesOnNrtReplicas() throws Exception {
    checkUpdates("nrt");
  }

  public void testUpdatesOnTlogReplicas() throws Exception {
    create("tlog", 0, 2);
    checkUpdates("tlog");
    CollectionAdminRequest.deleteCollection("tlog").process(cluster.getSolrClient());
  }

  private static void checkUpdates(String collection) throws Exception {
    List<SolrClient> cores = new ArrayList<>();
    try {
      List<List<Client>> shards = new ArrayList<>();
      for (Slice slice : getCollectionState(collection).getSlices()) {
        List<Client> replicas = new ArrayList<>();
        for (Replica replica : slice.getReplicas()) {
          SolrClient core = getHttpSolrClient(replica.getBaseUrl(), replica.getCoreName());
          cores.add(core);
          replicas.add(new Client(core));
        }
        shards.add(replicas);
      }
      new UpdateChecks(new Client(cluster.getSolrClient(collection)), shards).run();
    } finally {
      IOUtils.close(cores);
    }
  }

  public void testAnalysis() throws Exception {
    new AnalysisChecks(client, random()).run();
  }

  public void testNearestGroups() throws Exception {
    Cases.nearestGroups(client);
  }

  public void testSimilarityWithSeveralValues() throws Exception {
    Cases.aNearerValueThatIsNotSimilarDoesNotCount(client);
  }

  public void testLikeThisOne() throws Exception {
    Cases.likeThisOne(client);
    client.assertIds("a!3", "q", "{!metric f=points topK=1 like=b!1}", "_route_", "a!");
  }

  public void testEachShardCountsASearchOnce() throws Exception {
    indexPoints(4);
    long before = searches();
    client.assertIds("a!0 b!1", "q", "{!metric f=points topK=2}0");
    assertEquals(before + 2, searches());
  }

  private static long searches() {
    return cluster.getJettySolrRunners().stream()
        .flatMap(node -> node.getCoreContainer().getCores().stream())
        .mapToLong(
            core ->
                (Long)
                    core.getCoreMetricManager()
                        .getRegistry()
                        .getGauges()
                        .get("QUERY.metric.searches")
                        .getValue())
        .sum();
  }

  public void testPairs() throws Exception {
    PairChecks checks = new PairChecks(client, "nrt");
    Corpus corpus = checks.run(random());
    String pairs = checks.metricPairs("f=vectors, radius=2, q=\"tag:\\\"a\\\"\"");
    checks.assertPairs(
        PairChecks.plainLoop(corpus.where(doc -> doc.tag().equals("a")), 2),
        "parallel(nrt, " + pairs + ", workers=2, sort=\"a asc\")");
  }

  public void testGlobalTermStatistics() throws Exception {
    client.replaceAll(
        """
        [{'id':'a!1','tag':'x','points':1,'parts':[{'id':'a!11','vector':[1,0]}]},
         {'id':'b!2','tag':'x','points':2,'parts':[{'id':'b!21','vector':[2,0]}]},
         {'id':'b!3','tag':'y','points':0,'parts':[{'id':'b!31','vector':[3,0]}]}]
        """);
    client.assertIds(
        "a!11 b!21", "q", "{!metric f=vector topK=2 childrenOf=$all}0,0", "all", "tag:*");
    for (String filter : List.of("{!join from=tag to=tag}tag:x", "{!graph from=tag to=tag}tag:x")) {
      client.assertIds("a!1", "q", "{!metric f=points topK=1}0", "fq", filter);
      client.assertIds("a!1 b!2", "q", "{!metric f=points radius=5 preFilter=$f}0", "f", filter);
    }
  }

  public void testACommitBetweenThePhasesOfATopK() throws Exception {
    String[] request = {
      "qt",
      "/meddled",
      "q",
      "{!metric f=points topK=2}0",
      "fl",
      "id,rank",
      "facet",
      "true",
      "facet.field",
      "tag"
    };
    for (String change : List.of("{'delete':'a!0'}", "[{'id':'a!0','points':9,'tag':'t'}]")) {
      indexPoints(4);
      QueryResponse response = Meddler.whileUpdating(client, List.of(change), request);
      assertEquals(change, List.of("b!1", "a!2"), Client.ids(response));
      assertEquals("[t (2)]", response.getFacetField("tag").getValues().toString());
      assertNull(response.getHeader().get("partialResults"));
    }

    indexPoints(4);
    List<String> harmless = Collections.nCopies(9, "[{'id':'a!far','points':99}]");
    QueryResponse once = Meddler.whileUpdating(client, harmless, request);
    assertEquals(List.of("a!0", "b!1"), Client.ids(once));
    assertNull(once.getHeader().get("partialResults"));

    indexPoints(20);
    List<String> always =
        IntStream.range(0, 20).mapToObj(i -> "{'delete':'" + key(i) + "'}").toList();
    assertEquals(
        true, Meddler.whileUpdating(client, always, request).getHeader().get("partialResults"));
  }

  /** Even and odd numbers go to different shards. */
  private static String key(int point) {
    return (point % 2 == 0 ? "a!" : "b!") + point;
  }

  private static void indexPoints(int count) throws Exception {
    client.replaceAll(
        IntStream.range(0, count)
            .mapToObj(i -> "{'id':'%s','points':%s,'tag':'t'}".formatted(key(i), i))
            .collect(Collectors.joining(",", "[", "]")));
  }

  public void testMetricFieldsComplyWithTheSchema() throws Exception {
    client.replaceAll("[{'id':'1','hash':'00ff','hashes':'00ff','hash_hidden':'00ff'}]");
    NamedList<Object> status =
        CollectionAdminRequest.collectionStatus("nrt")
            .setWithSegments(true)
            .setWithFieldInfo(true)
            .process(cluster.getSolrClient())
            .getResponse();
    String fields = status._get("nrt/schemaNonCompliant", null).toString();
    assertFalse(fields, fields.contains("hash"));
  }
}
