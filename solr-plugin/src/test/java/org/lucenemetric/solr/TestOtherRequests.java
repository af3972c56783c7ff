package org.lucenemetric.solr;

import static org.lucenemetric.solr.Client.assertBadRequest;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.RamUsageEstimator;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.QParser;
import org.apache.solr.util.TestInjection;

/** The plugin must not harm requests that do not use it, nor hold what Solr cannot count. */
public class TestOtherRequests extends CoreTestCase {
  private static void indexPoints(Client core, int count) throws Exception {
    core.replaceAll(
        IntStream.range(0, count)
            .mapToObj(i -> "{'id':'%1$s','points':%1$s,'tag':'t'}".formatted(i))
            .collect(Collectors.joining(",", "[", "]")));
  }

  public void testOnlyWhatSolrParsesIsChecked() throws Exception {
    client.replaceAll("[{'id':'1','tag':'a_hash'}]");
    for (String unused :
        List.of("terms {!x y='C:\\users'}", "{!terms f=hash}00ff", "join " + "{!".repeat(80_000))) {
      client.assertIds("1", "q", "*:*", "note", unused);
    }
    client.assertIds("1", "q", "tag:(a_hash \"{!terms f=hash}\")");
    client.assertJson(
        "1",
        "stats/stats_fields/k/count",
        "/select",
        "q",
        "*:*",
        "stats",
        "true",
        "stats.field",
        "{!lucene key=k}tag:a_hash");
    assertBadRequest(() -> client.solr().deleteByQuery("{!terms f=hash}00ff"), "{!terms}");
  }

  public void testAFeatureThatTheHandlerLacksIsNotChecked() throws Exception {
    createCore(
        "bare",
        "",
        "<requestHandler name='/bare' class='solr.SearchHandler'><arr name='components'><str>query</str></arr></requestHandler>");
    new Client(SERVER.getSolrClient("bare"))
        .assertIds(
            "",
            "qt",
            "/bare",
            "q",
            "*:*",
            "stats",
            "true",
            "stats.field",
            "hash",
            "facet",
            "true",
            "facet.field",
            "{!");
  }

  public void testACachedTopKDoesNotKeepItsHits() throws Exception {
    indexPoints(client, 3000);
    assertTrue(sizeOfCachedQuery(3000) < sizeOfCachedQuery(1) + 1000);
  }

  /** Runs a search, and measures what the query holds when its request is over. */
  private static long sizeOfCachedQuery(int k) throws Exception {
    try (SolrCore core = SERVER.getCoreContainer().getCore("test");
        SolrQueryRequestBase request = new SolrQueryRequestBase(core, params()) {}) {
      SolrRequestInfo.setRequestInfo(new SolrRequestInfo(request, new SolrQueryResponse()));
      Query query;
      try {
        query = QParser.getParser("{!metric f=points topK=" + k + "}0", request).getQuery();
        assertEquals(k, request.getSearcher().count(query));
      } finally {
        SolrRequestInfo.clearRequestInfo();
      }
      assertEquals("as in autowarming", k, request.getSearcher().count(query));
      return arrayBytes(query, Collections.newSetFromMap(new IdentityHashMap<>()));
    }
  }

  /** Sums the sizes of the arrays that this project's objects lead to. */
  private static long arrayBytes(Object root, Set<Object> seen) throws Exception {
    if (root == null || !seen.add(root)) {
      return 0;
    }
    if (root.getClass().isArray()) {
      return RamUsageEstimator.shallowSizeOf(root);
    }
    long sum = 0;
    for (Class<?> type = root.getClass();
        type.getName().startsWith("org.lucenemetric");
        type = type.getSuperclass()) {
      for (java.lang.reflect.Field field : type.getDeclaredFields()) {
        field.setAccessible(true);
        sum += arrayBytes(field.get(root), seen);
      }
    }
    return sum;
  }

  public void testCachesCountTheFiltersOfATopK() throws Exception {
    String keys =
        IntStream.range(0, 5000).mapToObj(i -> i + "-" + i).collect(Collectors.joining(","));
    try (SolrCore core = SERVER.getCoreContainer().getCore("test");
        SolrQueryRequestBase request =
            new SolrQueryRequestBase(core, params("f", "{!terms f=id cache=false}" + keys)) {}) {
      Query query =
          QParser.getParser("{!metric f=points topK=1 preFilter=$f}0", request).getQuery();
      assertTrue(
          RamUsageEstimator.sizeOfObject(query, RamUsageEstimator.QUERY_DEFAULT_RAM_BYTES_USED)
              > 20_000);
    }
  }

  public void testMaxTopK() throws Exception {
    String parser =
        "<queryParser name='few' class='org.lucenemetric.solr.MetricQParserPlugin'><int name='maxTopK'>%s</int></queryParser>";
    createCore("few", "", parser.formatted(2));
    Client few = new Client(SERVER.getSolrClient("few"));
    indexPoints(few, 5);
    few.assertIds("0 1", "q", "{!few f=points topK=2}0");
    assertBadRequest(() -> few.query("q", "{!few f=points topK=3}0"), "'points'", "maxTopK", "2");
    Exception e =
        expectThrows(SolrException.class, () -> createCore("none", "", parser.formatted(0)));
    assertTrue(e.getMessage(), e.getMessage().contains("maxTopK must be"));
  }

  public void testACacheThatCannotRecurseIsNotAskedTo() throws Exception {
    System.setProperty("async", "false");
    try {
      createCore("sync", "", "");
    } finally {
      System.clearProperty("async");
    }
    Client sync = new Client(SERVER.getSolrClient("sync"));
    indexPoints(sync, 5);
    sync.assertIds(
        "1", "q", "id:*", "fq", "{!metric f=points topK=1 preFilter=-id:0 preFilter=tag:t}0");
    try (SolrCore core = SERVER.getCoreContainer().getCore("sync")) {
      assertEquals(
          "only the fq itself", 1, (int) core.withSearcher(s -> s.getFilterCache().size()));
    }
  }

  public void testTheFunctionObeysTheLimits() throws Exception {
    indexPoints(client, 500);
    String[][] uses = {
      {"json.facet", "{x:'avg(metricdist(points,0))'}"},
      {"stats.field", "{!func}metricdist(points,0)"},
      {"fq", "{!frange u=9}metricdist(points,0)"},
    };
    try {
      for (String[] use : uses) {
        TestInjection.queryTimeout =
            new LimitIn("org.lucenemetric.solr.internal.search.DistanceSource");
        QueryResponse cut = client.query("q", "*:*", "stats", "true", use[0], use[1]);
        assertEquals(use[0], true, cut.getHeader().get("partialResults"));
      }
      // Writing the response is not limited, or it would break off.
      QueryResponse whole = client.query("q", "*:*", "rows", "500", "fl", "d:metricdist(points,0)");
      assertEquals(499.0, whole.getResults().get(499).get("d"));
    } finally {
      TestInjection.queryTimeout = null;
    }
  }

  public void testACopyToOneOfSolrsVectorFieldsIsRefused() throws Exception {
    createCore(
        "copy",
        """
        <fieldType name="dense" class="solr.DenseVectorField" vectorDimension="2"/>
        <field name="dense" type="dense"/>
        <copyField source="vector" dest="dense"/>
        """,
        "");
    Client copy = new Client(SERVER.getSolrClient("copy"));
    assertBadRequest(
        () -> copy.update("[{'id':'1','vector':[1,2]}]"), "'vector'", "copyField", "'dense'");
  }
}
