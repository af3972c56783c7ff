package org.lucenemetric.search;

import static org.lucenemetric.search.SmallIndex.FIELD;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.sprawl.Layout;

/**
 * A least similarity between texts, against the definition, on every path that a search can take.
 */
public class TestEditSimilarity extends LuceneTestCase {
  private static final Metric<String> EDITS = Metrics.levenshtein();

  /** Returns texts under one of the metrics that have this similarity. */
  static RandomValues<String> texts() {
    List<Metric<String>> metrics =
        List.of(
            EDITS,
            Metrics.levenshteinFolded(),
            Metrics.levenshteinWords(),
            Metrics.damerau(),
            Metrics.damerauFolded(),
            Metrics.mismatches());
    Metric<String> metric = metrics.get(random().nextInt(metrics.size()));
    return RandomValues.strings(random(), metric, "aAbcdeß 語", random().nextBoolean() ? 9 : 40);
  }

  /** Returns a fraction that some pairs have exactly, or a hair more. */
  static double minimum() {
    int whole = random().nextInt(1, 13);
    double fraction = (double) random().nextInt(whole + 1) / whole;
    return random().nextInt(4) == 0 ? Math.min(1, Math.nextUp(fraction)) : fraction;
  }

  /** A text's length, as its metric counts it, is its distance from the empty text. */
  static double similarity(Metric<String> metric, String a, String b) {
    double longer = Math.max(metric.distance(a, ""), metric.distance(b, ""));
    return longer == 0 ? 1 : (longer - metric.distance(a, b)) / longer;
  }

  private static Query similar(String value, double minimum) {
    return MetricRangeQuery.minSimilarity(FIELD, EDITS, value, minimum);
  }

  public void testKnownAnswers() throws IOException {
    try (var index = SmallIndex.of(EDITS, "Alpa", "Alto", "Alphas", "Alphabe", "")) {
      assertEquals("Alpa Alphas", index.names(similar("Alpha", 0.8)));
      assertEquals("Alphas", index.names(similar("Alpha", Math.nextUp(0.8))));
      assertEquals(1, index.searcher().count(similar("", 1)));
      assertEquals(1, index.searcher().count(similar("", 0.01)));
      assertEquals(5, index.searcher().count(similar("", 0)));
      // Alpa is as near and comes first, but is not similar enough.
      assertEquals("Alphas", index.names(index.knn("Alpha", 1).withMinSimilarity(0.81)));
      assertEquals("", index.names(index.knn("Alpha", 1).withRadius(0).withMinSimilarity(0.5)));
      Explanation refusal = index.searcher().explain(similar("Alpha", 0.81), 0);
      assertFalse(refusal.isMatch());
      assertTrue(refusal.toString(), refusal.getDescription().contains("similar enough"));
    }
  }

  public void testEqualityAndText() {
    assertEquals(similar("Alpha", 0.8), similar("Alpha", 0.8));
    assertNotEquals(similar("Alpha", 0.8), similar("Alpha", 0.81));
    assertNotEquals(similar("Alpha", 0.8), new MetricRangeQuery(FIELD, EDITS, "Alpha", 1));
    assertTrue(similar("Alpha", 0.8).toString().contains("minSimilarity=0.8"));
    MetricKnnQuery sets = new MetricKnnQuery(FIELD, Metrics.jaccard(), Set.of("a"), 1);
    assertNotEquals(sets.withMinSimilarity(0.5), sets.withMinSimilarity(0.6));
  }

  public void testBadSimilarities() {
    for (double minimum : new double[] {-0.1, 1.1, 80, Double.NaN}) {
      String message =
          expectThrows(IllegalArgumentException.class, () -> similar("a", minimum)).getMessage();
      assertTrue(message, message.contains("from 0 to 1"));
    }
    MetricKnnQuery sum =
        MetricKnnQuery.lowestSum(FIELD, EDITS, List.of("a"), new double[] {2}, 1, null);
    expectThrows(IllegalArgumentException.class, () -> sum.withMinSimilarity(0.5));
  }

  /**
   * Each of these has regions that lie wholly within the radius, and could be reported unmeasured.
   */
  public void testRegionsWithinTheRadiusAreStillTested() throws IOException {
    for (String layout : List.of("auto", "vp-tree", "aesa")) {
      try (var index = new SmallIndex<>(EDITS)) {
        for (int i = 0; i < 700; i++) {
          String value = Integer.toString(i, 26);
          index.writer.addDocument(
              List.of(new MetricField(FIELD, EDITS, value, Layout.forName(layout))));
        }
        long expected =
            IntStream.range(0, 700)
                .filter(i -> similarity(EDITS, "ab", Integer.toString(i, 26)) >= 0.25)
                .count();
        assertEquals(layout, expected, index.searcher().count(similar("ab", 0.25)));
      }
    }
  }

  public void testAgainstBruteForce() throws IOException {
    for (int round = atLeast(9); round > 0; round--) {
      boolean sprawls = round % 3 != 0;
      var codec = sprawls ? SmallIndex.metricCodec() : TestUtil.getDefaultCodec();
      try (var index = new RandomIndex<>(texts(), codec, random().nextInt(1, 600))) {
        SearchStats stats = new SearchStats();
        for (int i = 0; i < 6; i++) {
          check(index, stats);
        }
        assertEquals(sprawls, stats.segmentsScanned() == 0);
        assertEquals(sprawls, stats.segmentsWalked() > 0);
      }
    }
  }

  private static void check(RandomIndex<String> index, SearchStats stats) throws IOException {
    IndexSearcher searcher = newSearcher(index.reader, false);
    String value = index.value();
    double minimum = minimum();
    Map<Integer, Double> passing =
        index.measure(
            v ->
                similarity(index.metric, value, v) >= minimum
                    ? index.metric.distance(value, v)
                    : Double.POSITIVE_INFINITY);
    passing.values().removeIf(distance -> distance.isInfinite());
    Query range =
        MetricRangeQuery.minSimilarity(FIELD, index.metric, value, minimum).withStats(stats);
    assertEquals(passing.size(), searcher.count(range));
    int k = random().nextInt(1, 20);
    assertNearest(passing, Integer.MAX_VALUE, searcher.search(range, Integer.MAX_VALUE));
    assertNearest(passing, k, searcher.search(range, k));
    Query knn = new MetricKnnQuery(FIELD, index.metric, value, k).withMinSimilarity(minimum);
    assertNearest(passing, k, searcher.search(knn, Integer.MAX_VALUE));

    RandomIndex.Filter filter = index.filter();
    passing.keySet().removeIf(doc -> !filter.ids().test(index.live.get(doc).id()));
    Query both =
        new BooleanQuery.Builder()
            .add(range, BooleanClause.Occur.MUST)
            .add(filter.query(), BooleanClause.Occur.FILTER)
            .build();
    assertNearest(passing, Integer.MAX_VALUE, searcher.search(both, Integer.MAX_VALUE));
    knn =
        new MetricKnnQuery(FIELD, index.metric, value, k, filter.query())
            .withMinSimilarity(minimum);
    assertNearest(passing, k, searcher.search(knn, Integer.MAX_VALUE));
  }

  private static void assertNearest(Map<Integer, Double> distances, int k, TopDocs actual) {
    assertEquals(
        distances.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .limit(k)
            .map(e -> e.getKey() + "@" + (float) (1 / (1 + e.getValue())))
            .toList(),
        Arrays.stream(actual.scoreDocs).map(hit -> hit.doc + "@" + hit.score).toList());
  }
}
