package org.lucenemetric.search;

import static org.lucenemetric.search.RandomIndex.FIELD;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.fixtures.StretchedMetric;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.RandomIndex.Filter;
import org.lucenemetric.search.internal.Scoring;

/** First pages by score and by sort, under every metric, against brute force. */
public class TestSkipping extends LuceneTestCase {
  private static final double FAR = Double.POSITIVE_INFINITY;

  public void testSmallSegments() throws IOException {
    for (int round = atLeast(4); round > 0; round--) {
      check(RandomValues.any(random()), 700, 3);
    }
  }

  public void testLowerBounds() throws IOException {
    check(StretchedMetric.any(random()), 700, 3);
    checkLookUp(StretchedMetric.any(random()));
  }

  /** Random segments may be too small for a look-up to pay. Here one does, for every metric. */
  public void testEveryMetricLooksUp() throws IOException {
    for (RandomValues<?> values : RandomValues.all(random())) {
      checkLookUp(values);
    }
  }

  private static <T> void checkLookUp(RandomValues<T> source) throws IOException {
    Metric<T> metric = source.metric();
    List<T> values = Stream.generate(() -> source.next(random())).limit(1200).toList();
    T centre = source.next(random());
    try (var index = new SmallIndex<>(metric)) {
      List<FieldDoc> byDistance = new ArrayList<>();
      List<ScoreDoc> byScore = new ArrayList<>();
      for (T value : values) {
        index.writer.addDocument(List.of(new MetricField(SmallIndex.FIELD, metric, value)));
        double distance = metric.distance(centre, value);
        byScore.add(new ScoreDoc(byScore.size(), (float) (1 / (1 + distance))));
        byDistance.add(new FieldDoc(byDistance.size(), Float.NaN, new Object[] {distance}));
      }
      byScore.sort(Comparator.comparingDouble(hit -> -hit.score));
      byDistance.sort(Comparator.comparing(hit -> (Double) hit.fields[0]));
      SearchStats stats = new SearchStats();
      Query range = new MetricRangeQuery(SmallIndex.FIELD, metric, centre, FAR).withStats(stats);
      Sort sort =
          new Sort(
              new MetricDistance(SmallIndex.FIELD, metric, centre)
                  .withStats(stats)
                  .getSortField(false));
      Pages.assertPages(byScore.toArray(ScoreDoc[]::new), index.searcher(), range, null);
      Pages.assertPages(
          byDistance.toArray(ScoreDoc[]::new), index.searcher(), new MatchAllDocsQuery(), sort);
      assertTrue(metric + ": " + stats, stats.segmentsWalked() > 0 && stats.segmentsScanned() == 0);
    }
  }

  public void testLargerIndex() throws IOException {
    check(RandomValues.any(random()), atLeast(3000), atLeast(4));
  }

  private static <T> void check(RandomValues<T> values, int size, int rounds) throws IOException {
    try (var index = new RandomIndex<>(values, SmallIndex.metricCodec(), size)) {
      IndexSearcher searcher = newSearcher(index.reader, false);
      SearchStats stats = new SearchStats();
      for (int round = 0; round < rounds; round++) {
        Filter filter =
            random().nextBoolean()
                ? index.filter()
                : new Filter(new MatchAllDocsQuery(), id -> true);
        checkScores(index, searcher, filter, stats);
        checkSort(index, searcher, filter, stats);
      }
      assertEquals(0, stats.segmentsScanned());
    }
  }

  private static <T> void checkScores(
      RandomIndex<T> index, IndexSearcher searcher, Filter filter, SearchStats stats)
      throws IOException {
    T value = index.value();
    Map<Integer, Double> distances = index.distances(value);
    List<Double> some = new ArrayList<>(distances.values());
    double radius = random().nextBoolean() ? FAR : RandomPicks.randomFrom(random(), some);
    // The extremes make floats tie where distances differ.
    double scale = RandomPicks.randomFrom(random(), List.of(1.0, 0.3, 5e4, 1e-40, 1e12));
    float boost = RandomPicks.randomFrom(random(), List.of(1f, 0.1f, 7f, 0f));
    List<ScoreDoc> expected = new ArrayList<>();
    distances.forEach(
        (doc, distance) -> {
          if (distance <= radius && filter.ids().test(index.live.get(doc).id())) {
            expected.add(new ScoreDoc(doc, (float) (boost * (scale / (scale + distance)))));
          }
        });
    expected.sort(Comparator.comparingDouble(hit -> -hit.score));
    Query range =
        new MetricRangeQuery(FIELD, index.metric, value, radius).withScale(scale).withStats(stats);
    Query query =
        new BooleanQuery.Builder()
            .add(new BoostQuery(range, boost), Occur.MUST)
            .add(filter.query(), Occur.FILTER)
            .build();
    Pages.assertPages(expected.toArray(ScoreDoc[]::new), searcher, query, null);
    TopScores.check(random(), query, searcher);
  }

  private static <T> void checkSort(
      RandomIndex<T> index, IndexSearcher searcher, Filter filter, SearchStats stats)
      throws IOException {
    List<T> foci = List.of(index.value(), index.value());
    double[] weights = {1, -0.5};
    boolean sum = random().nextInt(4) == 0;
    Map<Integer, Double> measures =
        sum
            ? index.measure(value -> index.sum(foci, weights, value))
            : index.distances(foci.get(0));
    MetricDistance source =
        sum
            ? MetricDistance.weightedSum(FIELD, index.metric, foci, weights)
            : new MetricDistance(FIELD, index.metric, foci.get(0));
    SortField distance = source.withStats(stats).getSortField(false);
    boolean thenById = random().nextBoolean();
    List<FieldDoc> expected = new ArrayList<>();
    index.live.forEach(
        (doc, row) -> {
          if (filter.ids().test(row.id())) {
            Object[] fields = {measures.getOrDefault(doc, FAR), (long) row.id()};
            expected.add(new FieldDoc(doc, Float.NaN, Arrays.copyOf(fields, thenById ? 2 : 1)));
          }
        });
    expected.sort(
        Comparator.comparing((FieldDoc hit) -> (Double) hit.fields[0])
            .thenComparingLong(hit -> thenById ? -(Long) hit.fields[1] : 0));
    Sort sort =
        thenById
            ? new Sort(distance, new SortField("id", SortField.Type.LONG, true))
            : new Sort(distance);
    Pages.assertPages(expected.toArray(ScoreDoc[]::new), searcher, filter.query(), sort);
  }

  public void testDocumentsWithNoValueFillThePageInTheirOrder() throws IOException {
    try (var index = new SmallIndex<>(SmallIndex.LINE)) {
      for (int doc = 0; doc < 3000; doc++) {
        index.add("d" + (9999 - doc), doc % 1000 == 500 ? new String[] {"" + doc} : new String[0]);
      }
      Sort sort = SmallIndex.thenByName(index.distance("0").getSortField(false));
      ScoreDoc[] page = Pages.page(index.searcher(), new MatchAllDocsQuery(), sort, null, 5, 1);
      assertEquals(
          List.of(500, 1500, 2500, 2999, 2998), Arrays.stream(page).map(hit -> hit.doc).toList());
    }
  }

  public void testLimitOfAScoreIsSafeAndTight() {
    for (int i = 0; i < 10_000; i++) {
      double scale = Math.pow(10, random().nextDouble(-9, 9));
      Scoring scoring = new Scoring((float) Math.pow(10, random().nextDouble(-9, 9)), scale);
      double distance =
          random().nextInt(9) == 0 ? 0 : scale * Math.pow(10, random().nextDouble(-12, 12));
      float score = scoring.score(distance);
      assertTrue(distance <= scoring.limitFor(score));
      assertTrue(scoring.score(Math.nextUp(scoring.limitFor(score))) < score);
      assertTrue(scoring.limitFor(Math.nextUp(Math.nextUp(score))) < distance);
    }
  }

  @SuppressWarnings("deprecation") // setMissingValue, on Lucene 10
  public void testSortFieldContract() {
    var source = new MetricDistance(FIELD, SmallIndex.LINE, new float[] {1});
    SortField field = source.getSortField(false);
    assertEquals(field, source.withStats(new SearchStats()).getSortField(false));
    assertEquals(field.hashCode(), source.getSortField(false).hashCode());
    assertNotEquals(field, source.getSortField(true));
    assertNotEquals(
        field, new MetricDistance(FIELD, SmallIndex.LINE, new float[] {2}).getSortField(false));
    assertEquals("<" + source + ">", field.toString());
    field.setMissingValue(3.0);
    assertEquals(3.0, field.getMissingValue());
  }
}
