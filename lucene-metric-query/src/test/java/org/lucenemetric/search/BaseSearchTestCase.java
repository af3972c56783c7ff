package org.lucenemetric.search;

import static org.lucenemetric.search.RandomIndex.FIELD;

import com.carrotsearch.randomizedtesting.annotations.Nightly;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.fixtures.StretchedMetric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.RandomIndex.Filter;

/** Random queries under every metric against brute force. A subclass chooses the codec. */
public abstract class BaseSearchTestCase extends LuceneTestCase {

  abstract Codec codec();

  /** Asserts that segments were searched in the way that the codec calls for. */
  abstract void assertPath(SearchStats stats);

  public void testEveryMetric() throws IOException {
    for (RandomValues<?> values : RandomValues.all(random())) {
      check(values, TestUtil.nextInt(random(), 1, 400), atLeast(2));
    }
  }

  /**
   * A user's measure that breaks the triangle inequality, bounded by one built-in metric or other.
   */
  public void testLowerBounds() throws IOException {
    for (int round = atLeast(5); round > 0; round--) {
      check(
          StretchedMetric.any(random()), round == 1 ? 2500 : TestUtil.nextInt(random(), 1, 400), 2);
    }
  }

  /** Only a segment with lists counts letters. */
  public void testJaroWinklerInLargerIndex() throws IOException {
    check(RandomValues.strings(random(), Metrics.jaroWinkler(), "abcdefghijklmnop", 12), 3000, 2);
  }

  public void testLargerIndex() throws IOException {
    check(RandomValues.any(random()), atLeast(3000), atLeast(4));
  }

  @Nightly
  public void testEveryMetricAtLength() throws IOException {
    for (RandomValues<?> values : RandomValues.all(random())) {
      check(values, 20_000, 10);
      check(StretchedMetric.any(random()), 20_000, 3);
    }
  }

  public void testQueryContracts() throws IOException {
    checkContracts(RandomValues.any(random()));
  }

  private <T> void check(RandomValues<T> values, int size, int rounds) throws IOException {
    try (RandomIndex<T> index = new RandomIndex<>(values, codec(), size)) {
      IndexSearcher searcher = newSearcher(index.reader, false);
      SearchStats stats = new SearchStats();
      for (int round = 0; round < rounds; round++) {
        checkRange(index, searcher, stats);
        checkAmbit(index, searcher, stats);
        checkKnn(index, searcher, stats);
        checkKnn(index, searcher, stats);
      }
      checkSort(index, searcher);
      assertPath(stats);
    }
  }

  private <T> void checkRange(RandomIndex<T> index, IndexSearcher searcher, SearchStats stats)
      throws IOException {
    T value = index.value();
    Map<Integer, Double> distances = index.distances(value);
    double radius = rarely() ? Double.POSITIVE_INFINITY : RandomIndex.radius(distances);
    double scale = random().nextBoolean() ? 1 : 0.01 + 100 * random().nextDouble();
    distances.values().removeIf(distance -> distance > radius);
    Query query =
        new MetricRangeQuery(FIELD, index.metric, value, radius).withScale(scale).withStats(stats);
    checkAsClause(index, searcher, query, scores(distances, scale));
  }

  private <T> void checkAmbit(RandomIndex<T> index, IndexSearcher searcher, SearchStats stats)
      throws IOException {
    List<T> foci = foci(index);
    double[][] weights = new double[random().nextBoolean() ? 1 : 3][];
    double[] radii = new double[weights.length];
    for (int row = 0; row < weights.length; row++) {
      double[] rowWeights = weights(foci.size());
      weights[row] = rowWeights;
      radii[row] = RandomIndex.radius(index.measure(value -> index.sum(foci, rowWeights, value)));
    }
    Map<Integer, Double> sums =
        index.measure(
            value -> {
              for (int row = 0; row < weights.length; row++) {
                if (index.sum(foci, weights[row], value) > radii[row]) {
                  return Double.POSITIVE_INFINITY;
                }
              }
              return index.sum(foci, weights[0], value);
            });
    sums.values().removeIf(sum -> sum == Double.POSITIVE_INFINITY);
    if (weights.length > 1 || Arrays.stream(weights[0]).anyMatch(weight -> weight < 0)) {
      sums.replaceAll((doc, sum) -> 0.0);
    }
    Query query = new MetricAmbitQuery(FIELD, index.metric, foci, weights, radii).withStats(stats);
    checkAsClause(index, searcher, query, scores(sums, 1));
  }

  private <T> void checkKnn(RandomIndex<T> index, IndexSearcher searcher, SearchStats stats)
      throws IOException {
    int k = random().nextInt(10) == 0 ? Integer.MAX_VALUE : TestUtil.nextInt(random(), 1, 30);
    Filter filter = random().nextBoolean() ? index.filter() : new Filter(null, id -> true);
    MetricKnnQuery query;
    Map<Integer, Double> measures;
    if (random().nextInt(4) == 0) {
      List<T> foci = foci(index);
      double[] weights = weights(foci.size());
      query = MetricKnnQuery.lowestSum(FIELD, index.metric, foci, weights, k, filter.query());
      measures = index.measure(value -> index.sum(foci, weights, value));
    } else {
      T value = index.value();
      query = new MetricKnnQuery(FIELD, index.metric, value, k, filter.query());
      measures = index.distances(value);
    }
    if (random().nextInt(4) == 0) {
      double radius = RandomIndex.radius(measures);
      query = query.withRadius(radius);
      measures.values().removeIf(measure -> measure > radius);
    }
    Comparator<Integer> order = Comparator.comparing(measures::get);
    if (random().nextBoolean()) {
      query = query.withTieBreak(random().nextBoolean() ? "number" : "text");
      order = order.thenComparing(index.byKey());
    }
    Map<Integer, Double> nearest = new TreeMap<>();
    measures.keySet().stream()
        .filter(doc -> filter.ids().test(index.live.get(doc).id()))
        .sorted(order)
        .limit(k)
        .forEach(doc -> nearest.put(doc, measures.get(doc)));
    checkAsClause(index, searcher, query.withStats(stats), scores(nearest, 1));
  }

  private <T> void checkSort(RandomIndex<T> index, IndexSearcher searcher) throws IOException {
    T value = index.value();
    Map<Integer, Double> distances = index.distances(value);
    index.live.keySet().forEach(doc -> distances.putIfAbsent(doc, Double.POSITIVE_INFINITY));
    Sort sort = new Sort(new MetricDistance(FIELD, index.metric, value).getSortField(false));
    List<Map.Entry<Integer, Double>> paged = new ArrayList<>();
    ScoreDoc last = null;
    for (int page = 0; page < 4; page++) {
      int size = distances.size() / 4 + 1;
      for (ScoreDoc hit :
          searcher.searchAfter(last, new MatchAllDocsQuery(), size, sort).scoreDocs) {
        paged.add(Map.entry(hit.doc, (Double) ((FieldDoc) hit).fields[0]));
        last = hit;
      }
    }
    assertEquals(
        distances.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList(), paged);
  }

  private <T> void checkContracts(RandomValues<T> values) throws IOException {
    // QueryUtils expects scorers and searches to agree, which deletions would prevent.
    try (RandomIndex<T> index = new RandomIndex<>(values, codec(), 25, false)) {
      IndexSearcher searcher = newSearcher(index.reader);
      T a = index.value();
      T b = index.value();
      Query range =
          new MetricRangeQuery(FIELD, index.metric, a, RandomIndex.radius(index.distances(a)));
      Query closer = MetricAmbitQuery.closerTo(FIELD, index.metric, a, b);
      Query knn = new MetricKnnQuery(FIELD, index.metric, b, 7);
      Query ellipse =
          MetricAmbitQuery.ellipse(FIELD, index.metric, a, b, 2 * index.metric.distance(a, b));
      Query either =
          new BooleanQuery.Builder().add(range, Occur.SHOULD).add(knn, Occur.SHOULD).build();
      Query led = both(range, index.filter().query(), Occur.FILTER);
      for (Query query : List.of(range, closer, new BoostQuery(ellipse, 3), led)) {
        QueryUtils.check(random(), query, searcher);
        TopScores.check(random(), query, searcher);
      }
      // The full check takes a rewritten query to other readers, which a kNN query refuses.
      for (Query query : List.of(knn, either)) {
        QueryUtils.check(query);
        QueryUtils.checkExplanations(query, searcher);
        QueryUtils.checkBulkScorerSkipTo(random(), query, searcher);
        QueryUtils.checkCount(query, searcher);
        TopScores.check(random(), query, searcher);
        CheckHits.checkMatches(query, searcher);
      }
    }
  }

  /** Checks a query alone, and then beside a filter that it must or must not match. */
  private static void checkAsClause(
      RandomIndex<?> index, IndexSearcher searcher, Query query, Map<Integer, Float> expected)
      throws IOException {
    assertHits(searcher, query, expected);
    Filter filter = index.filter();
    Map<Integer, Float> inside = new TreeMap<>();
    Map<Integer, Float> outside = new TreeMap<>();
    index.live.forEach(
        (doc, row) -> {
          if (filter.ids().test(row.id())) {
            (expected.containsKey(doc) ? inside : outside).put(doc, expected.getOrDefault(doc, 0f));
          }
        });
    if (random().nextBoolean()) {
      assertHits(searcher, both(query, filter.query(), Occur.FILTER), inside);
    } else {
      assertHits(searcher, both(new BoostQuery(filter.query(), 0), query, Occur.MUST_NOT), outside);
    }
  }

  private static void assertHits(IndexSearcher searcher, Query query, Map<Integer, Float> expected)
      throws IOException {
    Map<Integer, Float> actual = new TreeMap<>();
    for (ScoreDoc hit : searcher.search(query, Integer.MAX_VALUE).scoreDocs) {
      actual.put(hit.doc, hit.score);
    }
    assertEquals(query.toString(), expected, actual);
    assertEquals(query.toString(), expected.size(), searcher.count(query));
  }

  private static Query both(Query must, Query other, Occur occur) {
    return new BooleanQuery.Builder().add(must, Occur.MUST).add(other, occur).build();
  }

  private static Map<Integer, Float> scores(Map<Integer, Double> measures, double scale) {
    Map<Integer, Float> scores = new TreeMap<>();
    measures.forEach(
        (doc, d) ->
            scores.put(doc, (float) (d < 0 ? 2 - scale / (scale - d) : scale / (scale + d))));
    return scores;
  }

  private static <T> List<T> foci(RandomIndex<T> index) {
    return Stream.generate(index::value).limit(TestUtil.nextInt(random(), 1, 3)).toList();
  }

  private static double[] weights(int count) {
    int lowest = random().nextBoolean() ? 0 : -3;
    double unit = random().nextBoolean() ? 1 : random().nextDouble();
    return random().ints(count, lowest, 4).mapToDouble(steps -> steps * unit).toArray();
  }
}
