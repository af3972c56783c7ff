package org.lucenemetric.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.fixtures.Embeddings;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.DocSubset;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Way;

/**
 * Sweeps metric, radius, k and the share that a filter passes. Each way of searching is forced, and
 * must find what brute force does; the plan's own choice may cost at most three times the best.
 * Work is counted and not timed, so with a fixed seed every figure is repeatable.
 */
public class TestSegmentPlan extends LuceneTestCase {
  private static final long SEED = Long.getLong("tests.planSeed", 1);
  private static final int SIZE = 6000;
  private static final int QUERIES = 3;
  private static final int[] ONE_IN = {1, 3, 20, 150, 1500};
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** What any plan may spend on deciding, which only the smallest searches notice. */
  private static final double DECIDING = 4 * Costs.TREE_START;

  private final Set<String> waysThatWon = new TreeSet<>();
  private final List<String> failures = new ArrayList<>();

  public void testPlanIsWithinThreeTimesTheBest() throws IOException {
    Random random = new Random(SEED);
    for (RandomValues<?> values :
        List.of(
            RandomValues.strings(random, Metrics.levenshtein(), "eettaaoinshrdlcumw", 14),
            RandomValues.strings(random, Metrics.levenshtein(), "ACGT", 80),
            RandomValues.codes(random, Metrics.hamming(64), 64),
            RandomValues.codes(random, Metrics.tanimoto(256), 256),
            RandomValues.sets(random, 20),
            RandomValues.vectors(random, Metrics.euclidean(3), 3, true),
            RandomValues.vectors(random, Metrics.manhattan(24), 24, true),
            Embeddings.of(random, Metrics.angular(96), 96))) {
      sweep(values, random);
    }
    assertEquals("", String.join("\n", failures));
    assertEquals(Set.of("verify", "LISTS", "COUNT", "TREE", "marked"), waysThatWon);
  }

  private <T> void sweep(RandomValues<T> source, Random random) throws IOException {
    Metric<T> metric = source.metric();
    List<T> values = source.list(random, SIZE);
    try (var index = new SmallIndex<>(metric)) {
      for (int doc = 0; doc < SIZE; doc++) {
        Document document = new Document();
        document.add(new MetricField(SmallIndex.FIELD, metric, values.get(doc)));
        for (int oneIn : ONE_IN) {
          if (doc % oneIn == 0) {
            document.add(new StringField("oneIn", "" + oneIn, Field.Store.NO));
          }
        }
        index.writer.addDocument(document);
      }
      IndexSearcher searcher = index.searcher();
      List<Asked<T>> queries = new ArrayList<>();
      for (T centre : source.list(random, QUERIES)) {
        double[] distances =
            values.stream().mapToDouble(value -> metric.distance(centre, value)).toArray();
        List<Integer> order =
            IntStream.range(0, SIZE).boxed().sorted(byDistance(distances)).toList();
        queries.add(new Asked<>(searcher, metric, centre, distances, order));
      }
      for (int oneIn : ONE_IN) {
        for (int k : new int[] {1, 10, 200}) {
          compare(queries, oneIn, k, 0);
        }
        for (int rank : new int[] {1, 30, 600, SIZE - 1}) {
          compare(queries, oneIn, SIZE, rank);
        }
      }
    }
  }

  /** Compares the ways for the k nearest; or, if a rank is given, for the radius of that hit. */
  private <T> void compare(List<Asked<T>> queries, int oneIn, int k, int rank) throws IOException {
    Map<String, Double> forced = new TreeMap<>();
    double planned = 0;
    for (Asked<T> query : queries) {
      double radius = rank == 0 ? FAR : query.distances[query.order.get(rank)];
      planned += query.plannedCost(oneIn, k, radius);
      for (String way : List.of("verify", "TREE", "marked", "COUNT", "LISTS")) {
        forced.merge(way, query.forcedCost(way, oneIn, k, radius), Double::sum);
      }
    }
    double best = Collections.min(forced.values());
    forced.forEach(
        (way, cost) -> {
          if (cost == best && (way.equals("TREE") || cost < forced.get("TREE"))) {
            waysThatWon.add(way);
          }
        });
    if (planned > 3 * best + QUERIES * DECIDING) {
      failures.add(
          String.format(
              Locale.ROOT,
              "%s, one in %d, k=%d, rank %d: %.0f against %s",
              queries.get(0).metric,
              oneIn,
              k,
              rank,
              planned,
              forced));
    }
  }

  private static Comparator<Integer> byDistance(double[] distances) {
    return Comparator.<Integer>comparingDouble(doc -> distances[doc]).thenComparing(doc -> doc);
  }

  /** A query, with its distance from each document, and the documents nearest first. */
  private record Asked<T>(
      IndexSearcher searcher, Metric<T> metric, T centre, double[] distances, List<Integer> order) {
    double plannedCost(int oneIn, int k, double radius) throws IOException {
      SearchStats stats = new SearchStats();
      Query filter = new TermQuery(new Term("oneIn", "" + oneIn));
      Query query =
          k < SIZE
              ? new MetricKnnQuery(SmallIndex.FIELD, metric, centre, k, filter).withStats(stats)
              : new BooleanQuery.Builder()
                  .add(
                      new MetricRangeQuery(SmallIndex.FIELD, metric, centre, radius)
                          .withStats(stats),
                      Occur.MUST)
                  .add(filter, Occur.FILTER)
                  .build();
      ScoreDoc[] hits =
          searcher.search(query, new TopScoreDocCollectorManager(SIZE, Integer.MAX_VALUE))
              .scoreDocs;
      assertEquals(
          expected(oneIn, k, radius), Arrays.stream(hits).map(hit -> hit.doc).sorted().toList());
      return stats.counts.cost().sum();
    }

    double forcedCost(String way, int oneIn, int k, double radius) throws IOException {
      FieldTarget target = FieldTarget.distance(SmallIndex.FIELD, metric, centre);
      LeafReader reader = getOnlyLeafReader(searcher.getIndexReader());
      SegmentSearcher segment =
          SegmentSearcher.open(reader, target, SearchOptions.DEFAULT.monitor(null));
      FixedBitSet passing = new FixedBitSet(SIZE);
      IntStream.range(0, SIZE).filter(doc -> doc % oneIn == 0).forEach(passing::set);
      DocIdSetIterator docs = new BitSetIterator(passing, passing.cardinality());
      Measurer measurer = target.measurer();
      // A range is not told the documents of another clause, so its walks cannot use them.
      Best best =
          new Best(
              k,
              radius,
              k < SIZE ? passing : null,
              new PriorityQueue<>(byDistance(distances).reversed()),
              new FixedBitSet(SIZE),
              distances);
      if (way.equals("verify")) {
        segment.verifyAll(docs, measurer, best);
      } else {
        boolean marked = way.equals("marked");
        Scope scope = Scope.UNLIMITED.by(marked ? Way.TREE : Way.valueOf(way));
        scope =
            marked && k < SIZE
                ? scope.among(new DocSubset(docs, segment.field().docValues()))
                : scope;

        assertTrue(segment.search(measurer, best, scope));
      }
      assertEquals(
          way,
          expected(oneIn, k, radius),
          IntStream.range(0, SIZE)
              .filter(doc -> best.found.get(doc) && passing.get(doc))
              .boxed()
              .toList());
      return measurer.spent();
    }

    private List<Integer> expected(int oneIn, int k, double radius) {
      return order.stream()
          .takeWhile(doc -> distances[doc] <= radius)
          .filter(doc -> doc % oneIn == 0)
          .limit(k)
          .sorted()
          .toList();
    }
  }

  /** Keeps the k nearest documents within a radius. */
  private record Best(
      int k,
      double radius,
      Bits accepted,
      PriorityQueue<Integer> docs,
      FixedBitSet found,
      double[] distances)
      implements HitCollector {
    @Override
    public Goal goal() {
      return k < SIZE ? Goal.NEAREST : Goal.DISTANCES;
    }

    @Override
    public double limit() {
      return docs.size() < k ? radius : distances[docs.element()];
    }

    @Override
    public int lastWantedTie() {
      return docs.size() < k ? Integer.MAX_VALUE : docs.element();
    }

    @Override
    public void collect(int doc, double remoteness) {
      assertEquals(distances[doc], remoteness, 0);
      if (!found.getAndSet(doc) && k < SIZE && docs.add(doc) && docs.size() > k) {
        found.clear(docs.remove());
      }
    }

    @Override
    public void poll() {}
  }
}
