package org.lucenemetric.bench.data;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.lucenemetric.bench.own.CheapVowels;
import org.lucenemetric.bench.own.CountJaccard;
import org.lucenemetric.bench.own.EarthMovers;
import org.lucenemetric.metric.Metrics;

/**
 * The data sets under users' own distances, and under those that are indexed by a lower bound. Each
 * metric is made in a lambda, so that this class also loads against a build that lacks it.
 */
public final class OwnWorkloads {
  public static final Workload<String> VOWELS =
      new Workload<>(
          "vowels",
          "City names, vowels at half price",
          () -> new CheapVowels(),
          CityNames.misspelt(),
          false);

  public static final Workload<String> JARO_WINKLER =
      new Workload<>(
          "jaro-winkler",
          "City names by Jaro-Winkler",
          () -> Metrics.jaroWinkler(),
          CityNames.misspelt(),
          false);

  public static final Workload<List<String>> WORD_COUNTS =
      new Workload<>(
          "word-counts",
          "Titles by Jaccard of word counts",
          () -> new CountJaccard(),
          new TsvColumn<>(
              "titles",
              "title",
              text -> Workloads.words(text.toLowerCase(Locale.ROOT)).sorted().toList()),
          false);

  public static final Workload<float[]> HISTOGRAMS =
      new Workload<>(
          "histograms",
          "Histograms by earth mover's",
          () -> new EarthMovers(),
          new Generated<>(100_000, OwnWorkloads::histogram),
          false);

  private OwnWorkloads() {}

  /** Returns the shares of 200 draws from a mixture of one to three bell curves. */
  private static float[] histogram(Random random) {
    int bells = 1 + random.nextInt(3);
    double[] centres = random.doubles(bells, 0, EarthMovers.BINS).toArray();
    double[] widths = random.doubles(bells, 1, 5).toArray();
    float[] histogram = new float[EarthMovers.BINS];
    for (int draws = 0; draws < 200; ) {
      int bell = random.nextInt(bells);
      double at = centres[bell] + widths[bell] * random.nextGaussian();
      if (at >= 0 && at < histogram.length) {
        histogram[(int) at] += 1 / 200f;
        draws++;
      }
    }
    return histogram;
  }
}
