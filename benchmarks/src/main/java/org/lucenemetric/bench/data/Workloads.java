package org.lucenemetric.bench.data;

import java.util.Random;
import org.lucenemetric.bench.data.Sources.Column;
import org.lucenemetric.bench.data.Sources.Fashion;
import org.lucenemetric.bench.data.Sources.Generated;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.Metrics;

/** The data sets, each with its metric. */
public final class Workloads {
  public static final Workload<String> WORDS =
      new Workload<>("words", "Words", Metrics.levenshtein(), new Column<>("words", "word"), true);

  public static final Workload<String> TITLES =
      new Workload<>(
          "titles", "Titles", Metrics.levenshtein(), new Column<>("titles", "title"), false);

  public static final Workload<LatLon> CITIES =
      new Workload<>(
          "cities", "Cities", Metrics.haversine(), new Column<>("cities", "location"), false);

  public static final Workload<byte[]> CODES =
      new Workload<>(
          "codes",
          "Random 64-bit codes",
          Metrics.hamming(64),
          new Generated<>(4_000_000, random -> bits(random, 64), Workloads::mutate),
          false);

  public static final Workload<byte[]> IMAGE_HASHES =
      new Workload<>(
          "image-hashes",
          "Image hashes",
          Metrics.hamming(64),
          new Column<>("image-hashes", "hash"),
          false);

  public static final Workload<byte[]> MOLECULES =
      new Workload<>(
          "molecules",
          "Molecules",
          Metrics.tanimoto(1024),
          new Column<>("molecules", "fingerprint"),
          false);

  public static final Workload<float[]> FASHION_L2 =
      new Workload<>("fashion-l2", "Fashion-MNIST L2", Metrics.euclidean(784), new Fashion(), true);

  public static final Workload<float[]> FASHION_L1 =
      new Workload<>(
          "fashion-l1", "Fashion-MNIST L1", Metrics.manhattan(784), new Fashion(), false);

  public static final Workload<float[]> UNIFORM =
      new Workload<>(
          "uniform",
          "Uniform 128-d vectors",
          Metrics.euclidean(128),
          new Generated<>(100_000, random -> uniform(random, 128)),
          false);

  public static final Workload<byte[]> WIDE_CODES =
      new Workload<>(
          "wide-codes",
          "Random 256-bit codes",
          Metrics.hamming(256),
          new Generated<>(100_000, random -> bits(random, 256)),
          false);

  private Workloads() {}

  public static byte[] bits(Random random, int count) {
    byte[] code = new byte[count / 8];
    random.nextBytes(code);
    return code;
  }

  public static float[] uniform(Random random, int dimensions) {
    float[] vector = new float[dimensions];
    for (int i = 0; i < dimensions; i++) {
      vector[i] = random.nextFloat();
    }
    return vector;
  }

  /** Flips up to ten bits. A wholly random query would have no hits, and so check nothing. */
  private static byte[] mutate(Random random, byte[] code) {
    byte[] near = code.clone();
    for (int flips = random.nextInt(11); flips > 0; flips--) {
      near[random.nextInt(near.length)] ^= (byte) (1 << random.nextInt(8));
    }
    return near;
  }
}
