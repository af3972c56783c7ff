package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.lucenemetric.fixtures.DataSets;
import org.lucenemetric.metric.Metrics;

/** Histograms of eight topics: the real data set, and values like it. */
final class Topics {
  private Topics() {}

  static List<float[]> rows(int count) throws IOException {
    return parse(DataSets.column("topics", "histogram"), count);
  }

  static List<float[]> queries(int count) throws IOException {
    return parse(DataSets.queries("topics"), count);
  }

  private static List<float[]> parse(List<String> lines, int count) {
    return lines.stream().limit(count).map(Metrics.manhattan(8)::parse).toList();
  }

  /** Returns histograms in which a few topics have most of the weight. */
  static List<float[]> synthetic(Random random, int count) {
    return Stream.generate(() -> histogram(random)).limit(count).toList();
  }

  private static float[] histogram(Random random) {
    double[] weights = random.doubles(8).map(u -> Math.exp(12 * u)).toArray();
    double sum = Arrays.stream(weights).sum();
    float[] histogram = new float[weights.length];
    for (int i = 0; i < weights.length; i++) {
      histogram[i] = (float) (weights[i] / sum);
    }
    return histogram;
  }
}
