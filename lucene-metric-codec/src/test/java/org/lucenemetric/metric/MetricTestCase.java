package org.lucenemetric.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.fixtures.ClockMetric;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;

/** Sources of hard values, and assertions that the metric tests share. */
public abstract class MetricTestCase extends LuceneTestCase {
  public static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Returns a generator that is cheaper to call than the framework's. */
  public static Random fastRandom() {
    return new Random(random().nextLong());
  }

  /** Returns the usual values of every built-in metric, and extreme ones. */
  public static List<RandomValues<?>> builtIns(Random random) {
    List<RandomValues<?>> all = new ArrayList<>(RandomValues.all(random));
    all.removeIf(values -> values.metric() instanceof ClockMetric);
    for (int n : new int[] {1, 2, random.nextInt(32, 200)}) {
      all.add(extremeVectors(random, Metrics.euclidean(n), n, true));
      all.add(extremeVectors(random, Metrics.manhattan(n), n, true));
      all.add(extremeVectors(random, Metrics.chebyshev(n), n, true));
      all.add(extremeVectors(random, Metrics.angular(n), n, true));
      all.add(extremeVectors(random, Metrics.jensenShannon(n), n, false));
    }
    all.add(extremePlaces(random));
    all.add(RandomValues.codes(random, Metrics.hamming(2500), 2500));
    all.add(RandomValues.codes(random, Metrics.tanimoto(3), 3));
    all.add(RandomValues.strings(random, Metrics.levenshtein(), "ACDEFGHIKLMNPQRSTVWY", 300));
    all.add(RandomValues.strings(random, Metrics.mismatches(), "ACGTNé", 300));
    all.add(new RandomValues<>(Metrics.damerauFolded(), r -> TestUtil.randomUnicodeString(r, 30)));
    return all;
  }

  /** Nearly parallel or opposite vectors, at scales where floats overflow and underflow. */
  public static RandomValues<float[]> extremeVectors(
      Random random, Metric<float[]> metric, int n, boolean signed) {
    double[] direction = random.doubles(n, 0.1, 1).toArray();
    double[] scales = {2e-44, 1e-38, 3e-23, 1e-20, 1, 3, 2e18, 1e19, 1e36, 3e38};
    return new RandomValues<>(
        metric,
        r -> {
          double scale = scales[r.nextInt(scales.length)] * (signed && r.nextBoolean() ? -1 : 1);
          float[] vector = new float[n];
          for (int i = 0; i < n; i++) {
            float component = (float) (direction[i] * scale);
            vector[i] =
                r.nextInt(n + 1) == 0
                    ? component + Math.copySign(Math.ulp(component), component)
                    : component;
          }
          return vector;
        });
  }

  /** Places a hair from each other, from antipodes, from the poles and from the antimeridian. */
  public static RandomValues<LatLon> extremePlaces(Random random) {
    double[] latitudes = {0, 45, 90, random.nextDouble(90)};
    double east = random.nextDouble(180);
    double[] longitudes = {0, 90, 180, east, 180 - east};
    return new RandomValues<>(
        Metrics.haversine(), r -> new LatLon(near(r, latitudes), near(r, longitudes)));
  }

  private static double near(Random random, double[] degrees) {
    double hair = Math.pow(10, -random.nextInt(random.nextBoolean() ? 16 : 330));
    double value = Math.abs(degrees[random.nextInt(degrees.length)] - hair);
    return random.nextBoolean() ? value : -value;
  }

  /** An encoded value amid noise, as it lies in a bucket. */
  public record Slice(byte[] bytes, int offset, int length) {

    public static <T> Slice of(Random random, Metric<T> metric, T value) {
      byte[] encoded = metric.encode(value);
      int offset = random.nextInt(5);
      byte[] bytes = new byte[offset + encoded.length + random.nextInt(10)];
      random.nextBytes(bytes);
      System.arraycopy(encoded, 0, bytes, offset, encoded.length);
      return new Slice(bytes, offset, encoded.length);
    }

    /** Returns the kernel from this value, and then spoils the bytes, which it must have copied. */
    public Kernel kernel(Metric<?> metric) {
      byte[] reused = bytes.clone();
      Kernel kernel = EncodedMetric.of(metric).kernel(reused, offset, length);
      Arrays.fill(reused, (byte) 7);
      return kernel;
    }

    /** Asserts a kernel's contract for this value, whose distance is known. */
    public void assertMeasured(String what, Kernel kernel, double distance, double limit) {
      double measured = kernel.distance(bytes, offset, length, limit);
      if (distance <= limit ? Double.compare(distance, measured) != 0 : !(measured > limit)) {
        fail(what + ": got " + measured + " for " + distance + " under the limit " + limit);
      }
    }
  }

  public static <T> double distance(Metric<T> metric, String a, String b) {
    return metric.distance(metric.parse(a), metric.parse(b));
  }

  public static void assertRefused(ThrowingRunnable action, String... phrases) {
    String message = expectThrows(IllegalArgumentException.class, action).getMessage();
    for (String phrase : phrases) {
      assertTrue(message, message.contains(phrase));
    }
  }
}
