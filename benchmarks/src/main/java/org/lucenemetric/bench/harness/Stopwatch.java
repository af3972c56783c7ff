package org.lucenemetric.bench.harness;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Times sides in turn, so that whatever else the machine does falls on all alike.
 *
 * @param effort multiplies the times spent on warming up and on each round
 */
public record Stopwatch(double effort) {
  private static final int ROUNDS = 7;
  private static final double ROUND_NANOS = 50e6;

  /** A side whose pass takes longer than this spreads a single pass over all the rounds. */
  private static final double SLOW_PASS_NANOS = 250e6;

  private static final double WARM_SLICE_NANOS = 100e6;
  private static final int MIN_WARM_SLICES = 2;
  private static final int MAX_WARM_SLICES = 25;

  /** After this many runs, even code that runs once a query has reached the optimising compiler. */
  private static final int HOT_RUNS = 30_000;

  /** Returns each side's time for a query, in nanoseconds. Every side answers every query. */
  public double[] time(List<Side> sides) throws IOException {
    double[] estimates = warmUp(sides);
    double[][] times = new double[sides.size()][ROUNDS];
    IntPredicate slow = i -> estimates[i] * sides.get(i).queries() > SLOW_PASS_NANOS * effort;
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < sides.size(); i++) {
        Side side = sides.get(i);
        times[i][round] =
            slow.test(i) ? partOfPass(side, round) : side.passes(ROUND_NANOS * effort);
      }
    }
    return IntStream.range(0, sides.size())
        .mapToDouble(i -> slow.test(i) ? Arrays.stream(times[i]).sum() : median(times[i]))
        .toArray();
  }

  /** Runs a round's share of the queries, and returns what they add to the mean of all. */
  private static double partOfPass(Side side, int round) throws IOException {
    long start = System.nanoTime();
    side.run(side.queries() * (round + 1) / ROUNDS - side.queries() * round / ROUNDS);
    return (double) (System.nanoTime() - start) / side.queries();
  }

  /**
   * Runs the sides in turn until each is hot and the compiler has gone quiet, and returns a rough
   * time for a query of each.
   */
  public double[] warmUp(List<Side> sides) throws IOException {
    double slice = WARM_SLICE_NANOS * effort;
    long[] runs = new long[sides.size()];
    double[] estimates = new double[sides.size()];
    boolean[] warm = new boolean[sides.size()];
    for (int slices = 1; slices <= MAX_WARM_SLICES; slices++) {
      for (int i = 0; i < sides.size(); i++) {
        if (warm[i]) {
          continue;
        }
        long background = backgroundNanos();
        long start = System.nanoTime();
        long done = 0;
        do {
          sides.get(i).run(1);
          done++;
        } while (System.nanoTime() - start < slice);
        long elapsed = System.nanoTime() - start;
        estimates[i] = (double) elapsed / done;
        runs[i] += done;
        boolean quiet = backgroundNanos() - background < elapsed / 6;
        // A side too slow ever to get hot spends its time in loops, which are compiled much sooner.
        boolean tooSlow = runs[i] + done * (MAX_WARM_SLICES - slices) < HOT_RUNS / 2;
        warm[i] = quiet && slices >= MIN_WARM_SLICES && (runs[i] >= HOT_RUNS || tooSlow);
      }
    }
    return estimates;
  }

  /** Returns the median of some numbers. */
  public static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  // The other threads' time shows a compilation under way; the compiler's own counter shows it only
  // once it has ended.
  private static long backgroundNanos() {
    return Machine.SYSTEM.getProcessCpuTime()
        - ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
