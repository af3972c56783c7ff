package org.lucenemetric.search;

import static org.lucenemetric.search.SmallIndex.FIELD;
import static org.lucenemetric.search.SmallIndex.LINE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryRescorer;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.junit.function.ThrowingRunnable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

public class TestQueryApi extends LuceneTestCase {
  private static final Metric<String> EDITS = Metrics.levenshtein();
  private static final List<String> FOCI = List.of("a", "b");
  private static final Query FILTER = new TermQuery(new Term("name", "x"));

  private static MetricRangeQuery range(double radius) {
    return new MetricRangeQuery("f", EDITS, "a", radius);
  }

  private static MetricKnnQuery knn(int k) {
    return new MetricKnnQuery("f", EDITS, "a", k);
  }

  private static MetricAmbitQuery ambit(double[][] weights, double... radii) {
    return new MetricAmbitQuery("f", EDITS, FOCI, weights, radii);
  }

  private static void assertRefused(String message, ThrowingRunnable call) {
    String actual = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(actual, actual.contains(message));
  }

  public void testBadArguments() {
    assertRefused("radius must be at least 0, but is -1.0", () -> range(-1));
    assertRefused("but is NaN", () -> range(Double.NaN));
    assertRefused("but is -1.0", () -> knn(1).withRadius(-1));
    assertRefused("but is -1.0", () -> new MetricDuplicates("f", EDITS, -1));
    assertRefused("k must be at least 1, but is 0", () -> knn(0));
    for (double scale : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused("scale must be finite and above 0", () -> range(1).withScale(scale));
    }
    assertRefused(
        "no similarity",
        () -> MetricRangeQuery.minSimilarity("f", SmallIndex.LINE, new float[1], 0.5));
    assertRefused("bytes", () -> new MetricRangeQuery("f", EDITS, "a".repeat(40_000), 1));
    expectThrows(IllegalArgumentException.class, () -> new MetricDistance("f", LINE, new float[2]));
  }

  public void testBadAmbits() {
    assertRefused("each of 2 foci, but got 1", () -> ambit(new double[][] {{1}}, 0));
    assertRefused("each of 1 rows, but got 2", () -> ambit(new double[][] {{1, 1}}, 0, 0));
    assertRefused("finite", () -> ambit(new double[][] {{1, Double.NEGATIVE_INFINITY}}, 0));
    assertRefused("NaN", () -> ambit(new double[][] {{1, 1}}, Double.NaN));
    assertRefused("NaN", () -> ambit(new double[][] {{1, 1}, {1, 0}}, 0, Double.NaN));
    assertRefused("from 1 to 64, but is 65", () -> ambit(new double[65][2], new double[65]));
    assertRefused("from 1 to 64, but is 0", () -> ambit(new double[0][]));
    assertRefused(
        "foci must be from 1 to 64, but is 65",
        () -> MetricDistance.weightedSum("f", EDITS, Collections.nCopies(65, "a"), new double[65]));
  }

  public void testEquality() {
    Supplier<List<Object>> distinct =
        () ->
            List.of(
                range(1),
                range(2),
                range(1).withScale(2),
                new MetricRangeQuery("g", EDITS, "a", 1),
                new MetricRangeQuery("f", EDITS, "b", 1),
                new MetricRangeQuery("f", Metrics.damerau(), "a", 1),
                knn(1),
                knn(2),
                knn(1).withRadius(1),
                knn(1).withTieBreak("name"),
                knn(1).withParents(new QueryBitSetProducer(FILTER)),
                new MetricKnnQuery("f", EDITS, "a", 1, FILTER),
                MetricKnnQuery.lowestSum("f", EDITS, FOCI, new double[] {1, 1}, 1, null),
                MetricAmbitQuery.closerTo("f", EDITS, "a", "b"),
                MetricAmbitQuery.closerTo("f", EDITS, "b", "a"),
                MetricAmbitQuery.ellipse("f", EDITS, "a", "b", 0),
                ambit(new double[][] {{1, 0}, {0, 1}}, 1, 1),
                ambit(new double[][] {{1, 0}, {0, 1}}, 1, 2),
                new MetricDistance("f", EDITS, "a"),
                new MetricDistance("f", EDITS, "b"));
    List<Object> some = distinct.get();
    List<Object> copies = distinct.get();
    for (int i = 0; i < some.size(); i++) {
      assertEquals(some.get(i).hashCode(), copies.get(i).hashCode());
      for (int j = 0; j < some.size(); j++) {
        assertEquals(i == j, some.get(i).equals(copies.get(j)));
        assertEquals(i == j, some.get(i).toString().equals(copies.get(j).toString()));
      }
    }
    QueryUtils.checkEqual(
        range(0), range(-0.0).withStats(new SearchStats()).withTimeout(() -> true));
    QueryUtils.checkEqual(knn(1), knn(1).withStats(new SearchStats()).withTimeout(() -> true));
  }

  public void testArgumentsAreCopied() {
    byte[] code = {1};
    double[] weights = {1};
    Query query = new MetricAmbitQuery("f", Metrics.hamming(8), List.of(code), weights, 3);
    code[0] = 2;
    weights[0] = 2;
    assertEquals("MetricAmbitQuery(f:hamming:8(01) weights=[1.0] radius=3.0)", query.toString());
  }

  public void testVisit() {
    List<Query> seen = new ArrayList<>();
    QueryVisitor visitor =
        new QueryVisitor() {
          @Override
          public boolean acceptField(String field) {
            return !field.equals("hidden");
          }

          @Override
          public void visitLeaf(Query query) {
            seen.add(query);
          }
        };
    Query knn = new MetricKnnQuery("f", EDITS, "a", 1, range(1));
    knn.visit(visitor);
    new MetricRangeQuery("hidden", EDITS, "a", 1).visit(visitor);
    assertEquals(List.of(knn, range(1)), seen);
  }

  public void testAnotherMetricIsRefusedByBothNames() throws IOException {
    try (var index = SmallIndex.of(Metrics.damerau(), "a")) {
      IndexSearcher searcher = index.searcher();
      Sort sort = new Sort(new MetricDistance(FIELD, EDITS, "a").getSortField(false));
      for (String name : List.of("damerau", "levenshtein")) {
        assertRefused(name, () -> searcher.count(new MetricRangeQuery(FIELD, EDITS, "a", 1)));
        assertRefused(name, () -> searcher.count(new MetricKnnQuery(FIELD, EDITS, "a", 1, FILTER)));
        assertRefused(name, () -> searcher.search(new MatchAllDocsQuery(), 1, sort));
        assertRefused(name, () -> new MetricDuplicates(FIELD, EDITS, 1).groups(searcher));
      }
      assertRefused("name", () -> searcher.count(new MetricRangeQuery("name", EDITS, "a", 1)));
      assertEquals(0, searcher.count(new MetricKnnQuery("absent", EDITS, "a", 1)));
    }
  }

  public void testTieBreakNeedsOrderedDocValues() throws IOException {
    try (var index = SmallIndex.points(1)) {
      index.writer.addDocument(List.of(new BinaryDocValuesField("blob", new BytesRef("x"))));
      assertRefused("'blob'", () -> index.names(index.knn("0", 1).withTieBreak("blob")));
    }
  }

  public void testDeletingByQuery() throws IOException {
    try (var index = SmallIndex.of(SmallIndex.LINE, "0", "1", "2")) {
      index.writer.commit();
      index.add("3", "3").add("4", "4").add("5", "5").writer.commit();
      // The writer rewrites a query for each segment on its own.
      index.writer.deleteDocuments(index.knn("0", 1));
      assertEquals("1 2 4 5", index.names(index.range("0", 9)));
      index.writer.deleteDocuments(index.range("3", 1));
      assertEquals("1 5", index.names(index.range("0", 9)));
    }
  }

  public void testRewrittenKnnBelongsToItsReader() throws IOException {
    try (var index = SmallIndex.points(10)) {
      IndexSearcher first = index.searcher();
      IndexSearcher second = index.searcher();
      Query rewritten = first.rewrite(index.knn("0", 3));
      QueryUtils.checkEqual(rewritten, first.rewrite(index.knn("0", 3)));
      QueryUtils.checkUnequal(rewritten, first.rewrite(index.knn("0", 4)));
      assertNotEquals(rewritten, second.rewrite(index.knn("0", 3)));
      assertEquals(3, new IndexSearcher(first.getIndexReader()).count(rewritten));
      assertFalse(first.explain(rewritten, 3).isMatch());
      expectThrows(IllegalStateException.class, () -> second.count(rewritten));
    }
  }

  public void testBoostScaleAndPaging() throws IOException {
    try (var index = SmallIndex.points(10)) {
      IndexSearcher searcher = index.searcher();
      for (Query query :
          List.of(index.range("0", 5).withScale(4), index.knn("0", 6).withScale(4))) {
        Query boosted = new BoostQuery(query, 3);
        ScoreDoc fourth = searcher.search(boosted, 4).scoreDocs[3];
        ScoreDoc[] rest = searcher.searchAfter(fourth, boosted, 10).scoreDocs;
        assertEquals(2, rest.length);
        assertEquals(1.5f, rest[0].score, 0);
        assertEquals(1.5f, searcher.explain(boosted, 4).getValue());
      }
    }
  }

  public void testLikeThisNotLikeThat() throws IOException {
    try (var index = SmallIndex.of(LINE, "0", "2", "5", "6")) {
      List<float[]> foci = List.of(new float[] {0}, new float[] {10});
      double[] weights = {1, -1};
      assertEquals(
          "0 2 5", index.names(MetricAmbitQuery.closerTo(FIELD, LINE, foci.get(0), foci.get(1))));
      Query lowest = MetricKnnQuery.lowestSum(FIELD, LINE, foci, weights, 9, null).withRadius(-6);
      assertEquals("0 2", index.names(lowest));
      IndexSearcher searcher = index.searcher();
      MetricDistance sum = MetricDistance.weightedSum(FIELD, LINE, foci, weights);
      var sums = sum.getValues(searcher.getLeafContexts().get(0), null);
      for (int doc : new int[] {3, 1, 1, 2}) {
        assertTrue(sums.advanceExact(doc));
        assertEquals(new double[] {-10, -6, 0, 2}[doc], sums.doubleValue(), 0);
      }
    }
  }

  public void testDistanceAsAScore() throws IOException {
    try (var index = SmallIndex.of(LINE, "3", "8", "5")) {
      IndexSearcher searcher = index.searcher();
      SearchStats stats = new SearchStats();
      Query farthest =
          new FunctionScoreQuery(new MatchAllDocsQuery(), index.distance("1").withStats(stats));
      assertEquals("8 5 3", index.names(farthest));
      assertEquals(3, stats.distanceCalls());
      assertEquals(7, searcher.explain(farthest, 1).getValue().doubleValue(), 0);
      TopDocs firstPass = searcher.search(new MatchAllDocsQuery(), 3);
      ScoreDoc best =
          QueryRescorer.rescore(searcher, firstPass, index.range("6", 9), 1, 1).scoreDocs[0];
      assertEquals(2, best.doc);
      assertEquals(1.5f, best.score, 0);
    }
  }

  public void testExplanationsNameTheValueThatMatched() throws IOException {
    Metric<String> edits = Metrics.levenshtein();
    try (var index = new SmallIndex<>(edits).add("v1", "Harbour Queen", "Sea Thistle", "Zephyr")) {
      for (Query query :
          List.of(
              index.range("Sea Thistel", 2),
              index.knn("Sea Thistel", 1),
              MetricAmbitQuery.closerTo(FIELD, edits, "Sea Thistel", "Zephir"))) {
        String explained = index.searcher().explain(query, 0).toString();
        assertTrue(explained, explained.contains("for the value 'Sea Thistle'"));
      }
    }
  }
}
