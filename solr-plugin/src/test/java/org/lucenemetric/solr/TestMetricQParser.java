package org.lucenemetric.solr;

import static org.lucenemetric.solr.Client.assertBadRequest;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.util.TimeSource;
import org.apache.solr.core.SolrCore;
import org.apache.solr.util.TestInjection;
import org.apache.solr.util.TimeOut;
import org.lucenemetric.solr.Corpus.Point;

public class TestMetricQParser extends CoreTestCase {

  private static Corpus freshCorpus() throws Exception {
    client.solr().deleteByQuery("*:*");
    Corpus corpus = new Corpus();
    corpus.index(client, random(), 2000);
    return corpus;
  }

  public void testEqualsBruteForceAsTheIndexChanges() throws Exception {
    Corpus corpus = freshCorpus();
    long seed = random().nextLong();
    for (int round = 0; round < 3; round++) {
      BruteForceCheck.run(client, corpus, random());
      // The same queries again meet caches that were autowarmed with them.
      BruteForceCheck.run(client, corpus, new Random(seed));
      Point centre = Point.random(random());
      client.solr().deleteByQuery("{!metric f=vectors radius=5}" + centre);
      corpus.remove(doc -> doc.distanceTo(centre) <= 5);
      corpus.index(client, random(), 600);
    }
  }

  public void testCases() throws Exception {
    Cases.pagingOverTies(client);
    Cases.reRanking(client);
    Cases.aNearerValueThatIsNotSimilarDoesNotCount(client);
    Cases.nearestGroups(client);
    Cases.likeThisOne(client);
    Cases.missingValue(client);
    Cases.exactMatchRanksFirst(client);
    Cases.scoresTieButDistancesDoNot(client);
  }

  public void testBesideOtherFeatures() throws Exception {
    new SearchChecks(client).run(client);
  }

  public void testTextMetrics() throws Exception {
    new TextChecks(client, random()).run();
  }

  public void testAnalysis() throws Exception {
    new AnalysisChecks(client, random()).run();
    String analysis =
        client.text(
            "json",
            "/analysis/field",
            "analysis.fieldname",
            "firm",
            "analysis.fieldvalue",
            "Quillon Ltd");
    assertTrue(analysis, analysis.contains("\"text\":\"quillon\""));
  }

  public void testTheMetricsApi() throws Exception {
    freshCorpus();
    List<String> names = List.of("searches", "distanceCalls", "segmentsWalked", "segmentsScanned");
    List<Long> before = counters("test", names);
    QueryResponse debugged = client.query("q", "{!metric f=vectors topK=5}1,1", "debug", "query");
    long calls = (Long) client.work("vectors", debugged).get("distanceCalls");
    client.query("q", "tag:a");
    // A debugged request adds its work when it ends, which may be after the client has its answer.
    List<Long> expected =
        List.of(before.get(0) + 1, before.get(1) + calls, before.get(2) + 1, before.get(3));
    new TimeOut(30, TimeUnit.SECONDS, TimeSource.NANO_TIME)
        .waitFor("counters", () -> counters("test", names).equals(expected));

    client.query("q", "{!metric f=vectors topK=5}7,77", "fq", "-vectors:1,99");
    List<Long> after = counters("test", names);
    assertEquals(expected.get(0) + 1, (long) after.get(0));
    assertTrue(after.get(1) > expected.get(1));
    assertEquals(expected.get(2) + 2, (long) after.get(2));
  }

  public void testPairs() throws Exception {
    String url = SERVER.getBaseUrl() + "/test";
    long walked = counters("test", List.of("segmentsWalked")).get(0);
    new PairChecks(client, "test", "test.shards", url).run(random());
    assertTrue(counters("test", List.of("segmentsWalked")).get(0) > walked);

    String pairs = "metricPairs(test, f=vectors, radius=0)";
    new PairChecks(client, "test").assertFails(pairs, "test.shards");
    new PairChecks(client, "test", "test.shards", url + "," + url + "-gone")
        .assertFails(pairs, "test-gone");
  }

  public void testReRankingMeasuresOnlyItsHits() throws Exception {
    client.solr().deleteByQuery("*:*");
    Random random = random();
    // Long random texts, which the index cannot tell apart.
    client
        .solr()
        .add(
            IntStream.range(0, 5000)
                .mapToObj(
                    i ->
                        new SolrInputDocument(
                            "id",
                            "" + i,
                            "tag",
                            "t" + i % 25,
                            "name",
                            TestUtil.randomSimpleStringRange(random, 'a', 'd', 60)))
                .toList());
    client.solr().commit();
    QueryResponse response =
        client.query(
            "q",
            "tag:t7",
            "debug",
            "query",
            "rq",
            "{!rerank reRankDocs=200 reRankQuery=$near}",
            "near",
            "{!metric f=name_edit radius=*}" + "abcd".repeat(10));
    assertEquals(200, response.getResults().getNumFound());
    long calls = (Long) client.work("name_edit", response).get("distanceCalls");
    assertTrue(calls + " calls", calls >= 200 && calls <= 300);
  }

  public void testFirstPages() throws Exception {
    new FirstPageChecks(client, random()).run();
  }

  public void testNestedDocuments() throws Exception {
    createCore("nested", NestedChecks.MORE_SCHEMA, "");
    new NestedChecks(new Client(SERVER.getSolrClient("nested"))).run(random());
  }

  public void testAKeyInTwoCores() throws Exception {
    createCore("twin", "", "");
    String shards = SERVER.getBaseUrl() + "/test," + SERVER.getBaseUrl() + "/twin";
    Cases.aSharedKeyDoesNotPassTheFilter(
        client, new Client(SERVER.getSolrClient("twin")), "shards", shards);
    client.replaceAll("[{'id':'near','points':1},{'id':'far','points':9}]");
    new Client(SERVER.getSolrClient("twin")).replaceAll("[{'id':'example','points':0}]");
    client.assertIds("near", "q", "{!metric f=points topK=1 like=example}", "shards", shards);
  }

  public void testMinSimilarityIncludesItsBoundary() throws Exception {
    client.replaceAll(
        "[{'id':'A','bits':'ff80'},{'id':'B','bits':'ff00'},{'id':'C','bits':'fe00'}]");
    client.assertIds("A", "q", "{!metric f=bits minSimilarity=0.9}ffc0");
    client.assertIds("A B", "q", "{!metric f=bits minSimilarity=0.8}ffc0");
    client.assertIds("A B", "q", "{!metric f=bits minSimilarity=0.8 topK=3}ffc0");
    client.assertIds("A B C", "q", "{!metric f=bits radius=0.3}ffc0");
  }

  public void testOtherWaysToWriteAQuery() throws Exception {
    client.replaceAll("[{'id':'1','name':'a b','vector':[1,2]},{'id':'2','name':'x'}]");
    client.assertIds("2", "q", "{!metric f=name_edit radius=1 v=''}");
    client.assertIds("1", "q", "{!metric f=name_edit radius=0 v=$text}", "text", "a b");
    client.assertIds("1", "q", "id:* AND {!metric f=vector radius=1 v='[1, 3]'}");
    client.assertIds("2", "json", "{query:{metric:{f:name_edit,topK:1,query:y}}}");
    for (String value : List.of("'4,6'", "4,6", "[4, 6]", "$v")) {
      String distance = "d:metricdist(vector," + value + ")";
      assertEquals(
          7.0, client.query("q", "id:1", "fl", distance, "v", "4,6").getResults().get(0).get("d"));
    }
    client.assertIds(
        "2 1",
        "defType",
        "edismax",
        "qf",
        "tag",
        "q",
        "*:*",
        "boost",
        "recip(metricdist(name_edit,'x'),1,1,1)");
    assertNull(client.json("doc", "/get", "id", "1", "fq", "{!metric f=name_edit topK=1}x"));
    assertEquals(
        "2", client.json("doc/id", "/get", "id", "2", "fq", "{!metric f=name_edit topK=1}x"));
  }

  public void testAReferenceToAnAbsentParameterCountsAsLeftOut() throws Exception {
    client.replaceAll("[{'id':'1','name':'a'},{'id':'2','name':'xyz'}]");
    String query = "{!metric f=name_edit topK=1 radius=$r preFilter=$only}a";
    client.assertIds("1", "q", query);
    client.assertIds("2", "q", query, "only", "id:2");
    client.assertIds("", "q", query, "only", "id:2", "r", "2");
  }

  public void testRepeatedQueriesComeFromTheCaches() throws Exception {
    freshCorpus();
    String[] request = {
      "q", "{!metric f=vectors topK=5}1,1", "fq", "{!metric f=vectors radius=20}2,2", "fq", "tag:a"
    };
    List<String> first = client.ids(request);
    long hits = resultCacheHits();
    assertEquals(first, client.ids(request));
    assertEquals(hits + 1, resultCacheHits());
  }

  private static long resultCacheHits() throws Exception {
    try (SolrCore core = SERVER.getCoreContainer().getCore("test")) {
      var metrics = core.getCoreMetricManager().getRegistry().getGauges();
      Map<?, ?> cache = (Map<?, ?>) metrics.get("CACHE.searcher.queryResultCache").getValue();
      return (Long) cache.get("hits");
    }
  }

  public void testDebugOutputInJson() throws Exception {
    freshCorpus();
    String[] request = {"q", "{!metric f=vectors topK=5}1,1", "debugQuery", "true"};
    Map<?, ?> work = (Map<?, ?>) client.json("debug/metric/vectors", "/plain", request);
    assertEquals(List.of("sprawl"), work.get("answeredBy"));
    assertEquals("explaining must not walk again", 1L, work.get("segmentsWalked"));
    assertTrue((Long) work.get("distanceCalls") > 0);
    assertTrue(client.text("xml", "/select", request).contains("<str>sprawl</str>"));
  }

  public void testRunningOutOfTimeInTheWalk() throws Exception {
    Corpus corpus = freshCorpus();
    int all = corpus.where(doc -> !doc.points().isEmpty()).size();
    for (String clause : List.of("radius=999", "topK=9999", "focus=2,2 radius=999")) {
      for (String role : List.of("q", "fq")) {
        String[] request = {
          role, "{!metric f=vectors " + clause + "}7," + role.length(), "q", "*:*"
        };
        LimitIn limit = LimitIn.walk();
        TestInjection.queryTimeout = limit;
        QueryResponse cut;
        try {
          cut = client.query(request);
        } finally {
          TestInjection.queryTimeout = null;
        }
        assertTrue(clause, limit.tripped().get());
        assertEquals(true, cut.getHeader().get("partialResults"));
        assertEquals(0, cut.getResults().getNumFound());
        assertEquals("nothing is cached", all, client.query(request).getResults().getNumFound());
      }
    }
    QueryResponse inTime =
        client.query("q", "{!metric f=vectors topK=3}1,1", "timeAllowed", "999999");
    assertNull(inTime.getHeader().get("partialResults"));
    assertEquals(3, inTime.getResults().getNumFound());
  }

  public void testBadParameters() throws Exception {
    client.replaceAll("[{'id':'1','hash':'00ff'}]");
    String[][] cases = {
      {"radius=1}abc", "4"},
      {"radius=1}", "missing"},
      {"}00ff", "radius", "topK"},
      {"radius=-1}00ff", "radius", "-1"},
      {"radius=NaN}00ff", "radius", "NaN"},
      {"radius=near}00ff", "radius", "near"},
      {"radius=1 radius=2}00ff", "radius"},
      {"topK=0}00ff", "topK", "0"},
      {"topK=1.5}00ff", "topK", "1.5"},
      {"topK=9999999999}00ff", "topK"},
      {"topK=1 topK=2}00ff", "more than once"},
      {"topK=1 radius=-1}00ff", "radius", "-1"},
      {"radius=1 topk=1}00ff", "topK", "topk"},
      {"topK=1 scale=0}00ff", "scale"},
      {"minSimilarity=0.5}00ff", "similarity"},
      {"minSimilarity=0.5 radius=1}00ff", "minSimilarity"},
      {"focus=0000 weights=1 radius=1}00ff", "weight"},
      {"focus=0000 weights=1,x radius=1}00ff", "weights", "x"},
      {"focus=0000 weights=1,1 weights=1,2 topK=1}00ff", "one row"},
      {"topK=1 dotProduct=true}00ff", "euclidean:N", "hamming:16"},
      {"topK=1 dotProduct=yes}00ff", "true or false"},
      {"radius=1 dotProduct=true}00ff", "needs a topK"},
      {"topK=1 preFilter=id:1 includeTags=a}00ff", "preFilter"},
    };
    for (String[] bad : cases) {
      String query = "{!metric f=hash " + bad[0];
      bad[0] = "'hash'";
      assertBadRequest(() -> client.query("q", query), bad);
    }
    assertBadRequest(() -> client.query("q", "{!metric radius=1}x"), "field is missing");
    assertBadRequest(() -> client.query("q", "x", "defType", "metric"), "field is missing");
    assertBadRequest(() -> client.query("q", "{!metric f=nope radius=1}x"), "nope");
    assertBadRequest(
        () -> client.query("q", "{!metric f=tag radius=1}x"), "'tag'", "MetricFieldType");
    String tagged = "{!metric f=hash topK=1 excludeTags=a}00ff";
    assertBadRequest(() -> client.query("q", "*:*", "fq", tagged), "in a filter");
    assertBadRequest(() -> client.query("q", "{!bool must=$m}", "m", tagged), "nested");
    assertBadRequest(() -> client.query("q", "*:*", "fl", "metricdist(hash,'zz')"), "'hash'");
    assertBadRequest(
        () -> client.query("q", "{!func}metricdist(hash,'00ff',dot)"), "only dotProduct");
    assertBadRequest(
        () -> client.query("q", "{!func}metricdist(vector,1,2,dotProduct)"), "euclidean:N");
    assertBadRequest(() -> client.query("q", "{!func}metricdist(hash)"), "'hash'", "missing");
    assertBadRequest(
        () -> client.query("q", "*:*", "sort", "metricdist(hash,'zz') asc"), "'hash'", "hex");
  }

  public void testDeleteByQueryRefusesTopK() throws Exception {
    client.replaceAll("[{'id':'1','hash':'00ff'}]");
    for (String query :
        List.of(
            "{!metric f=hash topK=1}00ff", "{!frange l=1}query({!metric f=hash topK=1 v=00ff})")) {
      assertBadRequest(() -> client.solr().deleteByQuery(query), "'hash'", "topK");
    }
    client.update("[{'id':'2','hash':'00ff'}]");
    client.solr().commit();
    client.assertIds("1 2", "q", "hash:00ff");
  }
}
