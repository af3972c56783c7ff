package org.lucenemetric.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrInputDocument;
import org.lucenemetric.solr.Corpus.Doc;
import org.lucenemetric.solr.Corpus.Point;

/** A first page is the same as ever, for a part of the work; on a core or on a cluster. */
record FirstPageChecks(Client client, Random random) {
  private static final int DOCS = 16_000;
  private static final int ROWS = 10;

  void run() throws Exception {
    List<Doc> docs =
        IntStream.range(DOCS, 2 * DOCS).mapToObj(i -> Doc.random("" + i, random)).toList();
    client.solr().deleteByQuery("*:*");
    List<SolrInputDocument> inputs = docs.stream().map(Doc::toInput).toList();
    inputs.forEach(input -> input.setField("text", input.getFieldValue("tag")));
    client.solr().add(inputs);
    client.solr().optimize();
    Point point = Point.random(random);
    sorts(docs, point);
    scores("{!metric f=vectors radius=* scale=5 v=" + point + "}");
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

  private void scores(String near) throws Exception {
    String[][] skipping = {
      {"q", near},
      {"q", "{!bool should=text:a should=$near}", "near", "(" + near + ")^5"},
      {"q", "{!bool must=text:a should=$near}", "near", near},
      {"q", "a", "defType", "edismax", "qf", "text", "bq", near},
    };
    for (String[] search : skipping) {
      double share = shareOfWork(search);
      assertTrue(List.of(search) + ": " + share, share < 0.8);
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
