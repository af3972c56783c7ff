package org.lucenemetric.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.response.FacetField;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.common.util.NamedList;
import org.lucenemetric.solr.Corpus.Doc;
import org.lucenemetric.solr.Corpus.Point;

/** Compares one random query, in every role, with brute force; on a core or on a cluster. */
final class BruteForceCheck {
  private static final Predicate<Doc> ALL = doc -> true;
  private static final Predicate<Doc> TAG_A = doc -> doc.tag().equals("a");
  private static final Predicate<Doc> POSITIVE = doc -> doc.rank() >= 0;

  private final Client client;
  private final Corpus corpus;
  private final Point point;
  private final Point other;
  private final int k;
  private final int radius;
  private final String topK;
  private final String within;
  private final List<Doc> nearest;

  private BruteForceCheck(Client client, Corpus corpus, Random random) {
    this.client = client;
    this.corpus = corpus;
    point = Point.random(random);
    other = Point.random(random);
    k = random.nextInt(1, 30);
    radius = random.nextInt(8);
    topK = clause("topK=" + k);
    within = clause("radius=" + radius);
    nearest = nearest(k, ALL);
  }

  static void run(Client client, Corpus corpus, Random random) throws Exception {
    BruteForceCheck check = new BruteForceCheck(client, corpus, random);
    check.hits();
    check.paging();
    check.filters();
    check.nesting();
    check.facets();
    check.ambits();
    check.function();
    check.dotProducts();
    check.work();
    check.like(random);
    check.groups();
  }

  private String clause(String params) {
    return "{!metric f=vectors " + params + " v=" + point + "}";
  }

  private List<Doc> nearest(int count, Predicate<Doc> filter) {
    return corpus.lowest(count, point::distanceTo, filter);
  }

  private boolean isWithin(Doc doc) {
    return doc.distanceTo(point) <= radius;
  }

  private QueryResponse query(String... params) throws Exception {
    return client.query(
        Stream.concat(Stream.of(params), Stream.of("rows", "9999")).toArray(String[]::new));
  }

  private QueryResponse assertOrder(List<Doc> expected, String... params) throws Exception {
    QueryResponse response = query(params);
    assertEquals(List.of(params).toString(), Corpus.ids(expected), Client.ids(response));
    assertEquals(expected.size(), response.getResults().getNumFound());
    return response;
  }

  private void assertSet(List<Doc> expected, String... params) throws Exception {
    QueryResponse response = query(params);
    assertEquals(
        List.of(params).toString(),
        Set.copyOf(Corpus.ids(expected)),
        Set.copyOf(Client.ids(response)));
    assertEquals(expected.size(), response.getResults().getNumFound());
  }

  private static List<Doc> only(List<Doc> docs, Predicate<Doc> filter) {
    return docs.stream().filter(filter).toList();
  }

  private void hits() throws Exception {
    assertOrder(nearest, "q", topK);
    assertOrder(nearest, "q", topK, "fl", "id", "qt", "/first");
    assertOrder(nearest(k, this::isWithin), "q", clause("topK=" + k + " radius=" + radius));
    assertOrder(nearest(9999, this::isWithin), "q", within, "sort", "score desc,id asc");
    assertOrder(
        nearest.stream().sorted(Comparator.comparingLong(Doc::rank)).toList(),
        "q",
        topK,
        "sort",
        "rank asc");
    assertOrder(nearest(9999, ALL), "q", clause("radius=*"), "sort", "score desc,id asc");
    QueryResponse scored = query("q", clause("topK=" + k + " scale=4"), "fl", "id,score");
    for (int i = 0; i < k; i++) {
      double score = 4 / (4 + nearest.get(i).distanceTo(point));
      assertEquals(score, (Float) scored.getResults().get(i).get("score"), 1e-6);
    }
  }

  private void like(Random random) throws Exception {
    for (int values = 1; values <= 3; values += 2) {
      int count = values;
      List<Doc> examples = corpus.where(doc -> doc.points().size() == count);
      Doc example = examples.get(random.nextInt(examples.size()));
      ToDoubleFunction<Point> distance = example::distanceTo;
      Predicate<Doc> others = doc -> !doc.equals(example);
      String like = "{!metric f=vectors like=$id %s}";
      String id = example.id();
      assertOrder(
          nearestGroups(distance, others, Doc::region),
          "q",
          like.formatted("groupBy=pop topK=" + k),
          "id",
          id);
      assertOrder(corpus.lowest(k, distance, others), "q", like.formatted("topK=" + k), "id", id);
      assertOrder(
          corpus.lowest(k, distance, others.and(TAG_A)),
          "q",
          like.formatted("topK=" + k),
          "id",
          id,
          "fq",
          "tag:a");
      assertOrder(
          corpus.lowest(9999, distance, others.and(doc -> doc.least(distance) <= radius)),
          "q",
          like.formatted("radius=" + radius),
          "id",
          id,
          "sort",
          "score desc,id asc",
          "qt",
          "/plain");
      QueryResponse facets =
          query(
              "q",
              "*:*",
              "facet",
              "true",
              "facet.query",
              like.formatted("key=n topK=" + k),
              "id",
              id);
      assertEquals(Map.of("n", k), facets.getFacetQuery());
    }
  }

  /** Returns the nearest document of each of the k nearest groups. */
  private List<Doc> nearestGroups(
      ToDoubleFunction<Point> distance, Predicate<Doc> filter, Function<Doc, ?> group) {
    Set<Object> seen = new HashSet<>();
    return corpus.lowest(9999, distance, filter).stream()
        .filter(doc -> seen.add(group.apply(doc)))
        .limit(k)
        .toList();
  }

  private void groups() throws Exception {
    String byTag = clause("groupBy=tag topK=" + k);
    String byRegion = clause("groupBy=pop topK=" + k);
    assertOrder(nearestGroups(point::distanceTo, ALL, Doc::tag), "q", byTag);
    assertOrder(nearestGroups(point::distanceTo, ALL, Doc::region), "q", byRegion);
    assertOrder(nearestGroups(point::distanceTo, TAG_A, Doc::region), "q", byRegion, "fq", "tag:a");
    assertSet(
        nearestGroups(point::distanceTo, this::isWithin, Doc::region),
        "q",
        "*:*",
        "fq",
        clause("groupBy=pop topK=" + k + " radius=" + radius));
  }

  private void paging() throws Exception {
    int page = 1 + k / 3;
    List<String> byOffset = new ArrayList<>();
    List<String> byCursor = new ArrayList<>();
    String mark = "*";
    for (int start = 0; start < k + page; start += page) {
      byOffset.addAll(client.ids("q", topK, "start", "" + start, "rows", "" + page));
      QueryResponse response =
          client.query(
              "q", topK, "sort", "score desc,id asc", "rows", "" + page, "cursorMark", mark);
      assertEquals(k, response.getResults().getNumFound());
      byCursor.addAll(Client.ids(response));
      mark = response.getNextCursorMark();
    }
    assertEquals(Corpus.ids(nearest), byOffset);
    assertEquals(Corpus.ids(nearest), byCursor);
  }

  private void filters() throws Exception {
    String a = "{!tag=t,u}tag:a";
    String positive = "{!tag=r cache=false}rank:[0 TO *]";
    assertOrder(nearest(k, TAG_A.and(POSITIVE)), "q", topK, "fq", a, "fq", positive);
    assertOrder(nearest(k, TAG_A.negate()), "q", topK, "fq", "-tag:a");
    List<Doc> aThenPositive = only(nearest(k, TAG_A), POSITIVE);
    for (String rule : List.of("includeTags=u", "excludeTags=r", "preFilter=tag:a")) {
      assertOrder(aThenPositive, "q", clause("topK=" + k + " " + rule), "fq", a, "fq", positive);
    }
    assertOrder(only(nearest, TAG_A), "q", clause("topK=" + k + " preFilter=''"), "fq", a);
    assertOrder(only(nearest, POSITIVE), "q", topK, "fq", "{!frange l=0 cache=false}rank");
    assertSet(
        corpus.where(TAG_A.and(this::isWithin)), "q", clause("preFilter=tag:a radius=" + radius));
  }

  private void nesting() throws Exception {
    assertSet(only(nearest, TAG_A), "q", "*:*", "fq", topK, "fq", "tag:a");
    assertSet(corpus.where(TAG_A.and(this::isWithin)), "q", "tag:a", "fq", within);
    assertSet(only(nearest, TAG_A), "q", "{!bool must=$near}", "near", topK, "fq", "tag:a");
    assertSet(only(nearest, TAG_A), "q", "{!bool must=tag:a filter=$near}", "near", topK);
    assertSet(
        corpus.where(doc -> isWithin(doc) && !nearest.contains(doc)),
        "q",
        "{!bool must=$in must_not=$near}",
        "in",
        within,
        "near",
        topK);

    // The outer clause chooses among the winners of the inner one.
    List<Doc> aroundOther = corpus.lowest(60, other::distanceTo, ALL);
    String inner = "{!metric f=vectors topK=60}" + other;
    assertOrder(nearest(k, aroundOther::contains), "q", topK, "fq", inner);
    assertSet(
        corpus.where(doc -> nearest.contains(doc) || aroundOther.contains(doc)),
        "q",
        "{!bool should=$x should=$y}",
        "x",
        topK,
        "y",
        inner);

    List<String> boosted =
        client.ids(
            "defType",
            "edismax",
            "qf",
            "tag",
            "q",
            "*:*",
            "bq",
            topK,
            "sort",
            "score desc,id asc",
            "rows",
            "" + k);
    assertEquals(Corpus.ids(nearest), boosted);
  }

  private void facets() throws Exception {
    QueryResponse response =
        client.query(
            "q",
            topK,
            "rows",
            "0",
            "facet",
            "true",
            "facet.field",
            "tag",
            "facet.mincount",
            "1",
            "json.facet",
            "{tags:{type:terms,field:tag,limit:1,overrequest:0,refine:true}}");
    Map<String, Long> counts =
        nearest.stream().collect(Collectors.groupingBy(Doc::tag, Collectors.counting()));
    assertEquals(
        counts,
        response.getFacetField("tag").getValues().stream()
            .collect(Collectors.toMap(FacetField.Count::getName, FacetField.Count::getCount)));
    var top = response.getJsonFacetingResponse().getBucketBasedFacets("tags").getBuckets().get(0);
    assertEquals((long) counts.get(top.getVal()), top.getCount());

    String oneMore = clause("topK=" + (k + 1));
    response =
        client.query(
            "q",
            "*:*",
            "fq",
            "tag:a",
            "facet",
            "true",
            "facet.query",
            topK,
            "facet.query",
            within,
            "json.facet",
            "{q:{query:'%s'},d:{query:{q:'*:*',domain:{filter:'%s'}}}}".formatted(topK, oneMore));
    assertEquals(k, (int) response.getFacetQuery().get(topK));
    assertEquals(
        corpus.where(TAG_A.and(this::isWithin)).size(), (int) response.getFacetQuery().get(within));
    var json = response.getJsonFacetingResponse();
    assertEquals(only(nearest, TAG_A).size(), json.getQueryFacet("q").getCount());
    assertEquals(only(nearest(k + 1, ALL), TAG_A).size(), json.getQueryFacet("d").getCount());
  }

  private void ambits() throws Exception {
    String foci = "focus=" + other;
    double span = point.distanceTo(other) + radius;
    assertSet(
        corpus.where(doc -> doc.least(p -> p.distanceTo(point) + p.distanceTo(other)) <= span),
        "q",
        clause(foci + " radius=" + span),
        "fl",
        "id");
    Predicate<Point> nearAndCloser =
        p -> p.distanceTo(point) <= 9 && p.distanceTo(point) <= p.distanceTo(other);
    assertSet(
        corpus.where(doc -> doc.points().stream().anyMatch(nearAndCloser)),
        "q",
        clause(foci + " weights=1,0 radius=9 weights=1,-1 radius=0"));
    assertOrder(
        corpus.lowest(k, p -> 2 * p.distanceTo(point) - p.distanceTo(other), ALL),
        "q",
        clause(foci + " weights=2,-1 topK=" + k));
  }

  private void function() throws Exception {
    String distance = "metricdist(vectors,'" + point + "')";
    QueryResponse response =
        client.query(
            "q", "*:*", "sort", distance + " asc,id asc", "rows", "" + k, "fl", "id,d:" + distance);
    assertEquals(Corpus.ids(nearest), Client.ids(response));
    for (int i = 0; i < k; i++) {
      SolrDocument doc = response.getResults().get(i);
      assertEquals(nearest.get(i).distanceTo(point), doc.get("d"));
    }
    assertSet(
        corpus.where(this::isWithin), "q", "*:*", "fq", "{!frange u=" + radius + "}" + distance);
    assertEquals(
        Corpus.ids(nearest),
        client.ids(
            "q",
            "{!boost b=$b}*:*",
            "b",
            "recip(" + distance + ",1,1,1)",
            "sort",
            "score desc,id asc",
            "rows",
            "" + k));
  }

  private void dotProducts() throws Exception {
    // Products of either sign, and so large that their scores tie.
    Point by = new Point(1000 * (point.x() - 30), 1000 * (point.y() - 30) + 1);
    ToDoubleFunction<Point> negated = p -> -(p.x() * by.x() + p.y() * by.y());
    List<Doc> highest = corpus.lowest(k, negated, ALL);
    String clause = "{!metric f=embeddings dotProduct=true topK=" + k + " %s}" + by;
    String function = "metricdist(embeddings,'" + by + "',dotProduct)";
    QueryResponse response =
        assertOrder(
            highest, "q", clause.formatted(""), "fl", "id,d:" + function, "debugQuery", "true");
    for (int i = 0; i < k; i++) {
      assertEquals(
          highest.get(i).least(negated), (Double) response.getResults().get(i).get("d"), 0);
    }
    NamedList<?> work = client.work("embeddings", response);
    assertTrue(work.toString(), ((List<?>) work.get("answeredBy")).contains("sprawl"));
    assertOrder(corpus.lowest(k, negated, TAG_A), "q", clause.formatted(""), "fq", "tag:a");
    double limit = highest.get(k / 2).least(negated);
    assertOrder(
        only(highest, doc -> doc.least(negated) <= limit),
        "q",
        clause.formatted("radius=" + limit));
    assertEquals(
        Corpus.ids(highest),
        client.ids("q", "*:*", "sort", function + " asc,id asc", "rows", "" + k));
  }

  /** These queries are cached by now, and must still report work. */
  private void work() throws Exception {
    for (String[] params :
        List.of(
            new String[] {"q", topK, "debugQuery", "true"},
            new String[] {"q", "*:*", "fq", within, "debugQuery", "true"})) {
      NamedList<?> work = client.work("vectors", client.query(params));
      assertTrue(work.toString(), ((List<?>) work.get("answeredBy")).contains("sprawl"));
      assertEquals(0L, work.get("segmentsScanned"));
      assertTrue(work.toString(), (Long) work.get("distanceCalls") < corpus.where(ALL).size() / 2);
    }
  }
}
