package org.lucenemetric.production;

import static org.lucenemetric.production.Corpus.FIELD;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongFunction;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.SearchStats;
import org.lucenemetric.sprawl.Layout;

/** Values that unbalance trees or strain arithmetic build with near-linear work, and stay exact. */
public class TestHardInputs extends ProductionTestCase {
  private static final int SMALL = 1500;
  private static final int FACTOR = 8;

  /** Eight times the values may take this many times the work; a quadratic build takes 64. */
  private static final int MAX_GROWTH = 24;

  private enum Shape {
    SORTED(key -> (double) key, ScriptedMetric.LINE),
    ALL_EQUAL(key -> 1.0, ScriptedMetric.LINE),
    DISTINCT_AT_ZERO(key -> (double) key, (a, b) -> 0),
    EQUIDISTANT(key -> (double) key, (a, b) -> a == b ? 0 : 1),
    /** The greatest of any set is far from all the rest, so a split in the middle peels off one. */
    EXPONENTIAL(key -> StrictMath.pow(2, key % 40_000 / 20.0 - 1000), ScriptedMetric.LINE),
    /** Each value is equally far from all smaller ones. */
    COMB(key -> (double) key, (a, b) -> a == b ? 0 : Math.max(a, b)),
    EXTREME(
        key -> Math.scalb(Corpus.random(key).nextDouble(-1, 1), (int) (key * 37 % 2090) - 1070),
        ScriptedMetric.LINE);

    final LongFunction<Double> value;
    final DoubleBinaryOperator distance;

    Shape(LongFunction<Double> value, DoubleBinaryOperator distance) {
      this.value = value;
      this.distance = distance;
    }
  }

  public void testCallsOfAUsersMetric() throws IOException {
    for (Shape shape : Shape.values()) {
      checkCalls(shape, Corpus.anyLayout(random()));
    }
  }

  @Nightly
  public void testCallsOfAUsersMetricInEveryLayout() throws IOException {
    for (String layout : Layout.names()) {
      for (Shape shape : Shape.values()) {
        checkCalls(shape, Layout.forName(layout));
      }
    }
  }

  private static void checkCalls(Shape shape, Layout layout) throws IOException {
    ScriptedMetric.distance = shape.distance;
    Corpus<Double> corpus =
        new Corpus<>(new ScriptedMetric(), layout, key -> List.of(shape.value.apply(key)));
    checkGrowth(shape + ": ", corpus, Codecs.plain(), ScriptedMetric.CALLS);
  }

  /** The built-in tables call no metric. Their work shows as bytes, when every level spills. */
  public void testBytesMovedByTheDefaultLayout() throws IOException {
    List<Corpus<?>> all = builtIn(Layout.AUTO);
    Collections.shuffle(all, random());
    for (Corpus<?> corpus : TEST_NIGHTLY ? all : all.subList(0, 4)) {
      checkGrowth("", corpus, Codecs.withBudget(1 << 12), null);
    }
  }

  public void testBuiltInMetricsStayExact() throws IOException {
    for (Corpus<?> corpus : builtIn(Corpus.anyLayout(random()))) {
      build(corpus, 300, Codecs.plain(), null);
    }
  }

  private static List<Corpus<?>> builtIn(Layout layout) {
    List<Corpus<?>> all = new ArrayList<>();
    all.add(corpus(Metrics.euclidean(1), layout, key -> new float[] {key}));
    all.add(corpus(Metrics.euclidean(2), layout, key -> new float[] {1, 1}));
    all.add(
        corpus(Metrics.euclidean(2), layout, key -> new float[] {1e30f, key * Float.MIN_VALUE}));
    all.add(corpus(Metrics.angular(2), layout, key -> new float[] {key + 1, key + 1}));
    all.add(corpus(Metrics.jaccard(), layout, key -> Set.of("token" + key)));
    all.add(corpus(Metrics.levenshtein(), layout, key -> Character.toString(0x20000 + (int) key)));
    all.add(
        corpus(Metrics.hamming(64), layout, key -> ByteBuffer.allocate(8).putLong(key).array()));
    all.add(corpus(Metrics.haversine(), layout, key -> new LatLon(90, key / 1000.0)));
    all.add(corpus(Metrics.haversine(), layout, key -> new LatLon(key * 1e-300, 180)));
    for (int n : new int[] {3, 20}) {
      for (Metric<float[]> metric :
          List.of(
              Metrics.euclidean(n),
              Metrics.manhattan(n),
              Metrics.chebyshev(n),
              Metrics.angular(n),
              Metrics.jensenShannon(n))) {
        boolean signed = !metric.equals(Metrics.jensenShannon(n));
        all.add(corpus(metric, layout, key -> extreme(key, n, signed)));
      }
    }
    return all;
  }

  private static <T> Corpus<T> corpus(Metric<T> metric, Layout layout, LongFunction<T> value) {
    return new Corpus<>(metric, layout, key -> List.of(value.apply(key)));
  }

  /** Returns a vector of any magnitude that a float has, alike or not in its components. */
  private static float[] extreme(long key, int dimensions, boolean signed) {
    Random random = Corpus.random(key);
    int exponent = random.nextInt(-149, 128);
    float[] vector = new float[dimensions];
    for (int i = 0; i < dimensions; i++) {
      float size =
          Math.scalb(random.nextFloat(1, 2), key % 2 == 0 ? exponent : random.nextInt(-149, 128));
      size = key % 16 == 0 ? Float.MAX_VALUE : size;
      vector[i] = signed && random.nextBoolean() ? -size : size;
    }
    return vector;
  }

  private static void checkGrowth(String name, Corpus<?> corpus, Codec codec, AtomicLong calls)
      throws IOException {
    long small = build(corpus, SMALL, codec, calls);
    long large = build(corpus, FACTOR * SMALL, codec, calls);
    assertTrue(name + corpus + " went from " + small + " to " + large, large <= MAX_GROWTH * small);
  }

  /** Builds and checks one segment; returns the calls counted, or else the number of writes. */
  private static long build(Corpus<?> corpus, int docs, Codec codec, AtomicLong calls)
      throws IOException {
    long before = calls == null ? 0 : calls.get();
    try (FaultyDirectory directory = new FaultyDirectory(FaultyDirectory.newMock(random()))) {
      try (IndexWriter writer = new IndexWriter(directory, config(codec))) {
        corpus.add(writer, 0, docs);
      }
      long work =
          calls == null ? directory.count(FaultyDirectory.Operation.WRITE) : calls.get() - before;
      corpus.assertHolds(directory, Corpus.range(0, docs), random());
      return work;
    }
  }

  /** Each point is measured once at most, as in a scan. */
  public void testNothingPrunes() throws IOException {
    int docs = TEST_NIGHTLY ? 100_000 : 10_000;
    Corpus<byte[]> corpus =
        corpus(
            Metrics.hamming(256),
            Layout.AUTO,
            key -> {
              byte[] code = new byte[32];
              Corpus.random(key).nextBytes(code);
              return code;
            });
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config(Codecs.plain()))) {
      corpus.add(writer, 0, docs);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        corpus.assertExact(reader, random());
        SearchStats stats = new SearchStats();
        Query query =
            new MetricKnnQuery(FIELD, corpus.metric, corpus.values(-1).get(0), 10).withStats(stats);
        assertEquals(10, new IndexSearcher(reader).count(query));
        corpus.assertWalked(stats);
        assertTrue(stats.toString(), stats.distanceCalls() <= docs);
      }
    }
  }
}
