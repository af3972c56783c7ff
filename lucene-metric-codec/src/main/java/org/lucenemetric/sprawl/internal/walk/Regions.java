package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.Arrays;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.table.Probe;

/**
 * The overlap check: bounds the remoteness of the points in a region.
 *
 * <p>A box is left to the table. For an ambit, this finds an interval for the distance from each of
 * the target's foci, and lets the target combine them. Where the paper's check of two ambits
 * applies, {@code r + s >= aZc}, that comes to the same inequality, or a stronger one; and
 * intervals also serve for weights of mixed signs.
 */
final class Regions {
  private static final double SLACK = EncodedMetric.TRIANGLE_SLACK;

  private final Probe probe;
  private final Target target;
  private final Foci foci;
  private final Limit limit;
  private final double absoluteError;

  // For each of the target's foci, an interval for its distance from the points of an ambit.
  private final double[] lower;
  private final double[] upper;

  Regions(Probe probe, Target target, Foci foci, Limit limit) {
    this.probe = probe;
    this.target = target;
    this.foci = foci;
    this.limit = limit;
    this.absoluteError = target.metric().absoluteError();
    this.lower = new double[target.foci().size()];
    this.upper = new double[target.foci().size()];
  }

  /** Returns the table as the target sees it. */
  Probe probe() {
    return probe;
  }

  /**
   * Returns a lower bound for the current edge's region, which need not be tight above {@code
   * enough}.
   */
  double minRemoteness(Branch branch, double enough) throws IOException {
    return branch.hasBoxes()
        ? probe.minDistance(branch.words(), branch.region(), enough)
        : throughAmbit(branch);
  }

  /** Returns an upper bound for the region that was last given to {@link #minRemoteness}. */
  double maxRemoteness(Branch branch) {
    return branch.hasBoxes()
        ? probe.maxDistance(branch.words(), branch.region())
        : target.maxRemoteness(lower, upper);
  }

  /** Tries the rows whose foci are measured first, as they may spare measuring the others. */
  private double throughAmbit(Branch branch) throws IOException {
    Arrays.fill(lower, 0);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    long[] words = branch.words();
    int end = branch.regionEnd();
    int firstSkipped = end;
    for (int row = branch.region(); row < end; row = AmbitRow.end(words, row)) {
      if (!isMeasured(words, row)) {
        firstSkipped = Math.min(firstSkipped, row);
      } else if (narrow(words, row) > limit.get()) {
        return target.minRemoteness(lower, upper);
      }
    }
    for (int row = firstSkipped; row < end; row = AmbitRow.end(words, row)) {
      if (narrow(words, row) > limit.get()) {
        break;
      }
    }
    return target.minRemoteness(lower, upper);
  }

  private double narrow(long[] words, int row) throws IOException {
    for (int focus = 0; focus < lower.length; focus++) {
      narrow(words, row, focus);
    }
    return target.minRemoteness(lower, upper);
  }

  private boolean isMeasured(long[] words, int row) {
    for (int term = 0; term < AmbitRow.foci(words, row); term++) {
      if (!foci.isMeasured(AmbitRow.focus(words, row, term))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Narrows the interval of one of the target's foci by one row of an ambit. Let {@code sum} be the
   * row's weighted sum for that focus, and {@code norm} the sum of the weights' magnitudes. A point
   * at distance s from the focus has a sum that differs from it by at most {@code norm * s^power},
   * which bounds s from below. If no weight is negative, {@code norm * s^power} is also at most the
   * two sums added, which bounds s from above.
   */
  private void narrow(long[] words, int row, int focus) throws IOException {
    double power = AmbitRow.power(words, row);
    double sum = 0;
    double magnitude = 0;
    double norm = 0;
    boolean positive = true;
    for (int term = 0; term < AmbitRow.foci(words, row); term++) {
      double weight = AmbitRow.weight(words, row, term);
      double part = weight * raise(foci.measure(AmbitRow.focus(words, row, term))[focus], power);
      sum += part;
      magnitude += Math.abs(part);
      norm += Math.abs(weight);
      positive &= weight >= 0;
    }
    double min = AmbitRow.min(words, row);
    double max = AmbitRow.max(words, row);
    double error = 2 * raise(absoluteError, power);
    // Infinities can make these NaN, which fails the comparisons and so narrows nothing.
    double gap = (Math.max(sum - max, min - sum) - SLACK * magnitude) / norm - error;
    if (gap > 0) {
      double least = raise(gap * (1 - SLACK), 1 / power) * (1 - SLACK) - absoluteError;
      lower[focus] = Math.max(lower[focus], least);
    }
    double span = (sum + max) / norm + error;
    if (positive && span >= 0) {
      double most = raise(span * (1 + SLACK), 1 / power) * (1 + SLACK) + absoluteError;
      upper[focus] = Math.min(upper[focus], most);
    }
  }

  private static double raise(double base, double power) {
    return power == 1 ? base : Math.pow(base, power);
  }
}
