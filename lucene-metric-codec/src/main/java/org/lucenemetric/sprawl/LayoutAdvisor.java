package org.lucenemetric.sprawl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lucenemetric.metric.Metric;

/**
 * Tries every layout, with its default parameters, on a sample of values and queries.
 *
 * <p>It builds in memory and searches on the calling thread. With 10,000 values, 100 queries and a
 * cheap metric that takes some seconds; the time grows with each of the three. Distance calls and
 * sizes repeat exactly, while times vary with the machine's load. A layout gains on a scan as the
 * data grows, so a sample understates the gain.
 */
public final class LayoutAdvisor {
  private static final int MAX_ROUNDS = 16;

  /** Times count as settled after so many rounds in a row in which none fell by a tenth. */
  private static final int SETTLED_ROUNDS = 2;

  /** A pass this long has warmed up by the end of the first round, so two rounds will do. */
  private static final double LONG_PASS_MICROS = 25_000;

  /**
   * What one layout cost.
   *
   * @param name the layout's name, or {@code scan}
   * @param microsPerQuery the mean time of a query, each at its fastest in several passes
   * @param distanceCallsPerQuery the mean number of calls of the metric
   * @param buildMillis the time of one build, with no warm-up
   * @param bytes the size of the values and their sprawl
   */
  public record Trial(
      String name,
      double microsPerQuery,
      double distanceCallsPerQuery,
      double buildMillis,
      long bytes) {}

  /**
   * The outcome of the trials.
   *
   * @param trials one for each layout, fastest first
   * @param scan a pass over all the distinct values, for comparison
   */
  public record Advice(List<Trial> trials, Trial scan) {
    /** Creates advice, copying the list. */
    public Advice {
      trials = List.copyOf(trials);
    }

    /**
     * Returns whether an index pays: whether some layout takes at most two thirds of the scan's
     * time. Distance calls do not tell, as a table may spare them all and cost more than they do.
     */
    public boolean prunes() {
      return trials.stream()
          .anyMatch(trial -> 3 * trial.microsPerQuery() <= 2 * scan.microsPerQuery());
    }
  }

  private LayoutAdvisor() {}

  /**
   * Ranks the layouts for queries that want the {@code k} nearest values.
   *
   * @throws IllegalArgumentException if a list is empty, a value is invalid, or k is below 1
   */
  public static <T> Advice advise(Metric<T> metric, List<T> values, List<T> queries, int k) {
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, but is " + k);
    }
    return advise(new AdvisorSample(metric, values, queries, k, Double.POSITIVE_INFINITY));
  }

  /**
   * Ranks the layouts for queries that want every value within a radius, with its distance.
   *
   * @throws IllegalArgumentException if a list is empty, a value is invalid, or the radius is
   *     negative or NaN
   */
  public static <T> Advice adviseForRadius(
      Metric<T> metric, List<T> values, List<T> queries, double radius) {
    if (!(radius >= 0)) {
      throw new IllegalArgumentException("radius must be at least 0, but is " + radius);
    }
    return advise(new AdvisorSample(metric, values, queries, 0, radius));
  }

  private static Advice advise(AdvisorSample sample) {
    try {
      List<TimedSearch> all = new ArrayList<>(List.of(sample.scan()));
      for (String name : Layout.names()) {
        all.add(sample.build(name));
      }
      raceUntilSettled(all);
      List<Trial> trials =
          all.stream()
              .skip(1)
              .map(TimedSearch::trial)
              .sorted(Comparator.comparingDouble(Trial::microsPerQuery))
              .toList();
      return new Advice(trials, all.get(0).trial());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** They take turns, so that each is timed after the shared search has been compiled for all. */
  private static void raceUntilSettled(List<TimedSearch> all) throws IOException {
    int settled = 0;
    for (int round = 0; round < MAX_ROUNDS && settled < SETTLED_ROUNDS; round++) {
      boolean fell = false;
      for (TimedSearch search : all) {
        double before = search.microsPerPass();
        if (round < 2 || before < LONG_PASS_MICROS) {
          search.race();
          fell |= search.microsPerPass() < 0.9 * before;
        }
      }
      settled = fell ? 0 : settled + 1;
    }
  }
}
