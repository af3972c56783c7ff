package org.lucenemetric.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrInputDocument;
import org.lucenemetric.solr.Corpus.Doc;
import org.lucenemetric.solr.Corpus.Point;

/** A first page is the same as ever, for a part of the work; on a core or on a cluster. */
record FirstPageChecks(Client client, Random random) {
  /** A segment measures about 7 sqrt(n) documents before it looks any up, so it must be large. */
  private static final int DOCS = 48_000;

  /** Makes nearly all points distinct, as an exhaustive walk measures equal values only once. */
  private static final int SPREAD = 20;

  private static final int POINTS = 3;
  private static final int ROWS = 10;

  void run() throws Exception {
    List<Doc> docs =
        IntStream.range(DOCS, 2 * DOCS).mapToObj(i -> spread(Doc.random("" + i, random))).toList();
    client.solr().deleteByQuery("*:*");
    List<SolrInputDocument> inputs = docs.stream().map(Doc::toInput).toList();
    inputs.forEach(input -> input.setField("text", input.getFieldValue("tag")));
    client.solr().add(inputs);
    client.solr().optimize();
    Point point = spread(Point.random(random));
    sorts(docs, point);
    // How much is skipped depends on how soon good hits come, so the shares of a few are averaged.
    Map<String, Double> meanShares = new TreeMap<>();
    for (int i = 0; i < POINTS; i++) {
      String near =
          "{!metric f=vectors radius=* scale="
              + 5 * SPREAD
              + " v="
              + spread(Point.random(random))
              + "}";
      scores(near, meanShares);
    }
    meanShares.forEach((search, share) -> assertTrue(search + ": " + share, share < 0.8));
  }

  private Doc spread(Doc doc) {
    return new Doc(
        doc.id(), doc.tag(), doc.rank(), doc.points().stream().map(this::spread).toList());
  }

  private Point spread(Point point) {
    return new Point(
        SPREAD * point.x() + random.nextInt(SPREAD), SPREAD * point.y() + random.nextInt(SPREAD));
  }

  private long calls(QueryResponse response) {
    return (Long) client.work("vectors", response).get("distanceCalls");
  }

  private QueryResponse query(String[] params, String... more) throws Exception {
    return client.query(
        Stream.of(params, more, new String[] {"debugQuery", "true"})
            .flatMap(Stream::of)
            .toArray(String[]::new));
  }

  private void sorts(List<Doc> docs, Point point) throws Exception {
    List<Doc> nearest =
        docs.stream().sorted(Comparator.comparingDouble(doc -> doc.distanceTo(point))).toList();
    String sort = "metricdist(vectors,'" + point + "') asc,id asc";
    for (String query : List.of("*:*", "text:a")) {
      List<Doc> matches =
          nearest.stream().filter(doc -> query.equals("*:*") || doc.tag().equals("a")).toList();
      String[] params = {"q", query, "sort", sort};
      QueryResponse counted = query(params);
      // Solr sorts a cached set of all documents by visiting each.
      params[1] = query.replace("*:*", "{!cache=false}*:*");
      QueryResponse skipped = query(params, "minExactCount", "" + ROWS);
      for (QueryResponse response : List.of(counted, skipped)) {
        assertEquals(Corpus.ids(matches.subList(0, ROWS)), Client.ids(response));
        assertTrue(query + ": " + calls(response), calls(response) < matches.size() / 4);
      }
      assertEquals(matches.size(), counted.getResults().getNumFound());
      assertTrue(query, skipped.getResults().getNumFound() < matches.size() / 4);
    }
    // These use the sort without Lucene's collector.
    String first = nearest.get(0).id();
    client.assertIds(
        first, "q", "*:*", "sort", sort, "rows", "1", "fq", "{!collapse field=tag sort=$sort}");
    client.assertIds(
        first,
        "q",
        "*:*",
        "sort",
        sort,
        "rows",
        "1",
        "group",
        "true",
        "group.field",
        "tag",
        "group.main",
        "true");
  }

  private void scores(String near, Map<String, Double> meanShares) throws Exception {
    String[][] skipping = {
      {"q", near},
      {"q", "{!bool should=text:a should=$near}", "near", "(" + near + ")^5"},
      {"q", "{!bool must=text:a should=$near}", "near", near},
      {"q", "a", "defType", "edismax", "qf", "text", "bq", near},
    };
    for (String[] search : skipping) {
      meanShares.merge(search[1].replace(near, "near"), shareOfWork(search) / POINTS, Double::sum);
    }
    // Here the text's bound is too loose to skip much, but the page must be right all the same.
    shareOfWork("q", "a b", "defType", "edismax", "qf", "text", "bq", near, "fq", "rank:[0 TO *]");
  }

  /**
   * Checks that skipping changes no hit, and returns the share of distance calls that it leaves.
   */
  private double shareOfWork(String... search) throws Exception {
    QueryResponse all = query(search, "fl", "id,score");
    QueryResponse page = query(search, "fl", "id,score", "minExactCount", "" + ROWS);
    assertEquals(List.of(search).toString(), hits(all), hits(page));
    return (double) calls(page) / calls(all);
  }

  private static List<String> hits(QueryResponse response) {
    return response.getResults().stream()
        .map(doc -> doc.get("id") + " " + doc.get("score"))
        .toList();
  }
}
