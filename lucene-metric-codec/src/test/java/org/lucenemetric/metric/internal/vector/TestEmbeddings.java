package org.lucenemetric.metric.internal.vector;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.MetricTestCase;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.EncodedMetric;

/** Chords bound distances from both sides, and closely. */
public class TestEmbeddings extends MetricTestCase {

  public void testBoundsAreSafeAndTight() {
    Random random = fastRandom();
    Set<String> embedded = new TreeSet<>();
    for (RandomValues<?> values : builtIns(random)) {
      if (EncodedMetric.of(values.metric()).embedding() != null) {
        embedded.add(values.metric().name().split(":", 2)[0]);
        checkBounds(random, values);
      }
    }
    assertEquals(Set.of("angular", "euclidean", "haversine", "jensen-shannon"), embedded);
  }

  private static <T> void checkBounds(Random random, RandomValues<T> values) {
    Metric<T> metric = values.metric();
    Embedding embedding = EncodedMetric.of(metric).embedding();
    // Histograms have a gap of sqrt(ln 2) built in; the sphere's series is loosest at antipodes.
    double looseness = metric instanceof EuclideanMetric ? 1 + 1e-9 : 1.2;
    double error = 100 * metric.absoluteError();
    for (int i = atLeast(300); i > 0; i--) {
      T a = values.next(random);
      T b = values.next(random);
      double distance = metric.distance(a, b);
      double chord = chord(embed(random, metric, a), embed(random, metric, b));
      double lower = embedding.minDistance(chord);
      double upper = embedding.maxDistance(chord);
      String what = metric + ": " + lower + " <= " + distance + " <= " + upper;
      assertTrue(what, lower <= distance && distance <= upper);
      assertTrue(what, chord <= embedding.maxChord(distance));
      assertTrue(what, upper <= lower * looseness * looseness + error);
      assertTrue(what, embedding.maxChord(distance) <= chord * looseness * looseness + error);
    }
  }

  private static <T> double[] embed(Random random, Metric<T> metric, T value) {
    Embedding embedding = EncodedMetric.of(metric).embedding();
    double[] coordinates = new double[embedding.dimensions()];
    Slice slice = Slice.of(random, metric, value);
    embedding.embed(slice.bytes(), slice.offset(), slice.length(), coordinates);
    return coordinates;
  }

  private static double chord(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).reduce(0, Math::hypot);
  }

  public void testSmallChordsOnTheEarthAreNearlyExact() {
    Embedding earth = EncodedMetric.of(Metrics.haversine()).embedding();
    for (double metres = 10; metres <= 1e6; metres *= 10) {
      double chord = earth.maxChord(metres);
      assertEquals(metres, earth.minDistance(chord), metres * 1e-7);
      assertEquals(metres, earth.maxDistance(chord), metres * 1e-7);
    }
  }

  public void testConversionsNeverDecrease() {
    double[] rising = {
      0, Double.MIN_VALUE, 1e-15, 1e-9, 0.5, 1, 1.999, 2, 3.2, 1e7, 3e7, 1e308, INFINITY
    };
    for (String name : List.of("euclidean:3", "angular:3", "jensen-shannon:3", "haversine")) {
      Embedding embedding = EncodedMetric.of(Metrics.forName(name)).embedding();
      for (int i = 1; i < rising.length; i++) {
        assertTrue(name, embedding.minDistance(rising[i - 1]) <= embedding.minDistance(rising[i]));
        assertTrue(name, embedding.maxDistance(rising[i - 1]) <= embedding.maxDistance(rising[i]));
        assertTrue(name, embedding.maxChord(rising[i - 1]) <= embedding.maxChord(rising[i]));
      }
    }
  }
}
