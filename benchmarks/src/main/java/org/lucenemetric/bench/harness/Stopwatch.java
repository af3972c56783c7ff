package org.lucenemetric.bench.harness;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/**
 * Times sides in turn, so that whatever else the machine does falls on all alike.
 *
 * @param effort multiplies the times spent on warming up and on each round
 */
public record Stopwatch(double effort) {
  private static final int ROUNDS = 7;
  private static final double ROUND_NANOS = 50e6;

  /** A side whose pass takes longer than this runs only in every third round. */
  private static final double SLOW_PASS_NANOS = 200e6;

  private static final double WARM_SLICE_NANOS = 150e6;
  private static final int MIN_WARM_SLICES = 2;
  private static final int MAX_WARM_SLICES = 20;

  /** After this many runs, even code that runs once a query has reached the optimising compiler. */
  private static final int HOT_RUNS = 30_000;

  /** Returns each side's median time for a query, in nanoseconds. */
  public double[] time(List<? extends Side<?>> sides) throws IOException {
    warmUp(sides);
    double[][] times = new double[sides.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < sides.size(); i++) {
        Side<?> side = sides.get(i);
        boolean rests = round % 3 != 0 && times[i][0] * side.queries() > SLOW_PASS_NANOS * effort;
        times[i][round] = rests ? Double.NaN : side.passes(ROUND_NANOS * effort);
      }
    }
    return Arrays.stream(times).mapToDouble(Stopwatch::median).toArray();
  }

  /** Runs the sides in turn until each is hot and the compiler has gone quiet. */
  public void warmUp(List<? extends Side<?>> sides) throws IOException {
    double slice = WARM_SLICE_NANOS * effort;
    long[] runs = new long[sides.size()];
    boolean[] warm = new boolean[sides.size()];
    for (int slices = 1; slices <= MAX_WARM_SLICES; slices++) {
      for (int i = 0; i < sides.size(); i++) {
        if (warm[i]) {
          continue;
        }
        long background = backgroundNanos();
        long before = runs[i];
        for (long start = System.nanoTime(); System.nanoTime() - start < slice; runs[i]++) {
          sides.get(i).step();
        }
        boolean quiet = backgroundNanos() - background < slice / 8;
        // A side too slow ever to get hot spends its time in loops, which are compiled much sooner.
        boolean tooSlow = runs[i] + (runs[i] - before) * (MAX_WARM_SLICES - slices) < HOT_RUNS / 2;
        warm[i] = quiet && slices >= MIN_WARM_SLICES && (runs[i] >= HOT_RUNS || tooSlow);
      }
    }
  }

  /** Returns the median of the numbers that are not NaN. */
  public static double median(double[] values) {
    double[] sorted =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  // The other threads' time shows a compilation under way; the compiler's own counter shows it only
  // once it has ended.
  private static long backgroundNanos() {
    return Machine.SYSTEM.getProcessCpuTime()
        - ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
