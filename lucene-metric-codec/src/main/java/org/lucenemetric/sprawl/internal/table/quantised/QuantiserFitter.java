package org.lucenemetric.sprawl.internal.table.quantised;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shares digits out among axes, and spaces their levels, to suit a sample of positions. */
final class QuantiserFitter {
  /**
   * What each further digit of an axis gains, as a share of the axis's variance. The first digit
   * moves the axis from the unknown rest of the vector into its row. A second only shrinks the
   * rounding error, but that counts about tenfold, because a bound subtracts the error from the
   * distance and not from its square.
   */
  private static final double[] GAINS = {1, 1 / 8.0, 1 / 400.0};

  /** The ranges to try for the levels of an axis, in standard deviations from its mean. */
  private static final double[] REACHES = {1.8, 2.3, 2.7, 3.3, 4, 6};

  /**
   * A typical position has a length of 1 to 2. Outliers are left out of the fit: their own rows
   * then record a large error, and they do not make the steps coarser for all the others.
   */
  private static final double MAX_SQUARED_NORM = 12 * 12;

  private record Range(double least, double width) {}

  /** For each axis, its coordinate in each sampled position. */
  private final double[][] columns;

  private final double[] means;
  private final double[] variances;
  private final @Nullable Range[][] ranges;

  QuantiserFitter(List<Frame.Position> positions) {
    int axes = positions.get(0).coordinates().length;
    List<Frame.Position> sample =
        positions.stream().filter(position -> position.squaredNorm() <= MAX_SQUARED_NORM).toList();
    this.columns = new double[axes][sample.size()];
    this.means = new double[axes];
    this.variances = new double[axes];
    this.ranges = new Range[axes][GAINS.length];
    for (int axis = 0; axis < axes; axis++) {
      for (int row = 0; row < sample.size(); row++) {
        columns[axis][row] = sample.get(row).coordinates()[axis];
        means[axis] += columns[axis][row] / sample.size();
      }
      for (double coordinate : columns[axis]) {
        variances[axis] += (coordinate - means[axis]) * (coordinate - means[axis]) / sample.size();
      }
    }
  }

  /** Returns the most words that can be of use. */
  int maxWords() {
    return 2 * columns.length / Quantiser.DIGITS_PER_WORD;
  }

  /**
   * Returns a quantiser of so many words, at most {@link #maxWords}. The digits that gain most come
   * first, so that each stage tells as much as its length allows.
   *
   * @param earlyEnds the number of words up to the end of each stage but the last
   */
  Quantiser fit(int words, List<Integer> earlyEnds) {
    int[] axes = shareOut(words * Quantiser.DIGITS_PER_WORD);
    int[] digits = new int[columns.length];
    for (int axis : axes) {
      digits[axis]++;
    }
    int[] places = new int[columns.length];
    double[] origins = new double[axes.length];
    double[] steps = new double[axes.length];
    for (int digit = 0; digit < axes.length; digit++) {
      Range range = range(axes[digit], digits[axes[digit]]);
      int place = places[axes[digit]]++;
      double step = Math.scalb(range.width, -4 * (place + 1));
      steps[digit] = (float) step;
      // Levels lie in the middle of their cells. A later digit divides the cell before it.
      origins[digit] = (float) ((place == 0 ? range.least : -8 * step) + step / 2);
    }
    return new Quantiser(axes, origins, steps, earlyEnds);
  }

  /** Gives each digit in turn to the axis that gains most from it, and returns their axes. */
  private int[] shareOut(int count) {
    int[] axes = new int[count];
    int[] digits = new int[columns.length];
    PriorityQueue<Integer> takers =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(axis -> -variances[axis] * GAINS[digits[axis]])
                .thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, digits.length).forEach(takers::add);
    for (int given = 0; given < count; given++) {
      int axis = takers.remove();
      axes[given] = axis;
      if (++digits[axis] < GAINS.length) {
        takers.add(axis);
      }
    }
    return axes;
  }

  /** Returns the range that leaves an axis the least squared error, with so many digits. */
  private Range range(int axis, int digits) {
    Range best = ranges[axis][digits - 1];
    if (best != null) {
      return best;
    }
    DoubleSummaryStatistics seen = Arrays.stream(columns[axis]).summaryStatistics();
    seen.accept(means[axis]); // in case every position was an outlier
    double deviation = Math.sqrt(variances[axis]);
    // A sample's extremes fall short of the segment's, and more digits can afford more room.
    double margin = deviation * (digits - 1) / 2;
    double least = Double.POSITIVE_INFINITY;
    best = new Range(means[axis], 0);
    for (double reach : REACHES) {
      double from = Math.max(seen.getMin() - margin, means[axis] - reach * deviation);
      double to = Math.min(seen.getMax() + margin, means[axis] + reach * deviation);
      double error = squaredError(columns[axis], from, to, Math.scalb(to - from, -4 * digits));
      if (error < least) {
        least = error;
        best = new Range(from, to - from);
      }
    }
    ranges[axis][digits - 1] = best;
    return best;
  }

  /** Takes the error of coordinates within the outer levels to be spread evenly over a step. */
  private static double squaredError(double[] column, double from, double to, double step) {
    double sum = 0;
    for (double coordinate : column) {
      double outside = coordinate < from ? from - coordinate : coordinate - to;
      sum += outside > 0 ? (outside + step / 2) * (outside + step / 2) : step * step / 12;
    }
    return sum;
  }
}
