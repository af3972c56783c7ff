package org.lucenemetric.sprawl.internal.layout.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits the weights of rows that hold a region's members, and keep examples as far out as they can.
 *
 * <p>A row scores the sum, over the examples, of the square root of the best lower bound that it or
 * an earlier row gives. The square root favours the examples that lie just outside the region:
 * those are the queries that a better bound turns away. Weights only decide what a row saves, never
 * what a search finds.
 */
final class RowFitter {
  private static final double[] STEPS = {1, 0.5, 0.25};

  /** A row must raise the score by this factor to be worth its space and time. */
  private static final double MIN_GAIN = 1.01;

  private final int members;

  /** From each focus to the members, and then the examples. */
  private final double[][] distances;

  /** The best lower bound so far for each example. */
  private final double[] bounds;

  /** Takes the distances from each focus to each member and to each example. */
  RowFitter(double[][] toMembers, double[][] toExamples) {
    this.members = toMembers[0].length;
    this.bounds = new double[toExamples[0].length];
    this.distances = new double[toMembers.length][];
    for (int focus = 0; focus < distances.length; focus++) {
      distances[focus] = Arrays.copyOf(toMembers[focus], members + bounds.length);
      System.arraycopy(toExamples[focus], 0, distances[focus], members, bounds.length);
    }
  }

  /** Counts the shell around one focus as an earlier row. */
  void assumeShell(int focus) {
    score(distances[focus], 1, bounds);
  }

  /**
   * Returns the weights of at most so many rows. This raises the stored distances and bounds to the
   * power, and does not undo that, so the linear rows must come first.
   */
  List<double[]> fit(float power, int count) {
    if (power != 1) {
      Arrays.setAll(bounds, i -> StrictMath.pow(bounds[i], power));
      for (double[] column : distances) {
        Arrays.setAll(column, i -> StrictMath.pow(column[i], power));
      }
    }
    List<double[]> rows = new ArrayList<>();
    while (rows.size() < count) {
      double[] weights = new double[distances.length];
      double[] sums = new double[distances[0].length];
      double before = score(sums, 1, bounds.clone());
      if (!(climb(weights, sums, before) > MIN_GAIN * before)) {
        break;
      }
      score(sums, norm(weights), bounds);
      rows.add(weights);
    }
    return rows;
  }

  /** Changes one weight at a time, by ever smaller steps, and returns the score that it reaches. */
  private double climb(double[] weights, double[] sums, double start) {
    double best = start;
    double[] trial = new double[sums.length];
    double[] scratch = new double[bounds.length];
    for (double size : STEPS) {
      for (int move = 0; move < 2; move++) {
        int bestFocus = -1;
        double bestStep = 0;
        double norm = norm(weights);
        // The first move only picks a focus: a row and its negation are the same region.
        for (int i = 0; i < (norm == 0 ? 1 : 2) * weights.length; i++) {
          int focus = i % weights.length;
          double step = i < weights.length ? size : -size;
          double next = norm - Math.abs(weights[focus]) + Math.abs(weights[focus] + step);
          add(sums, step, focus, trial);
          System.arraycopy(bounds, 0, scratch, 0, bounds.length);
          double score = next == 0 ? 0 : score(trial, next, scratch);
          if (score > best || (norm == 0 && bestFocus < 0)) {
            best = Math.max(best, score);
            bestFocus = focus;
            bestStep = step;
          }
        }
        if (bestFocus < 0) {
          break;
        }
        weights[bestFocus] += bestStep;
        add(sums, bestStep, bestFocus, sums);
      }
    }
    return best;
  }

  private void add(double[] sums, double weight, int focus, double[] result) {
    for (int i = 0; i < sums.length; i++) {
      result[i] = sums[i] + weight * distances[focus][i];
    }
  }

  /** Raises the bounds to those of the row with the given sums, and returns its score. */
  private double score(double[] sums, double norm, double[] raised) {
    double min = sums[0];
    double max = sums[0];
    for (int i = 1; i < members; i++) {
      min = Math.min(min, sums[i]);
      max = Math.max(max, sums[i]);
    }
    double score = 0;
    for (int i = 0; i < raised.length; i++) {
      double sum = sums[members + i];
      raised[i] = Math.max(raised[i], Math.max(sum - max, min - sum) / norm);
      score += Math.sqrt(raised[i]);
    }
    return score;
  }

  private static double norm(double[] weights) {
    double norm = 0;
    for (double weight : weights) {
      norm += Math.abs(weight);
    }
    return norm;
  }
}
