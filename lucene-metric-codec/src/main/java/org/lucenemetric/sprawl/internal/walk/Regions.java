package org.lucenemetric.sprawl.internal.walk;

import static org.lucenemetric.sprawl.internal.store.FloatPairs.high;
import static org.lucenemetric.sprawl.internal.store.FloatPairs.low;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Table;

/**
 * The overlap check: bounds the remoteness of the points in a region.
 *
 * <p>It finds an interval for the distance from each of the target's foci, and lets the target
 * combine them. Where the paper's check of two ambits applies, {@code r + s >= aZc}, that comes to
 * the same inequality, or a stronger one; and intervals also serve for weights of mixed signs.
 */
public final class Regions {
  /** Each of a triangle's three sides may be off by the relative error. */
  public static final double SLACK = 4 * EncodedMetric.RELATIVE_ERROR;

  /** The table as each of the target's foci sees it. */
  final Probe[] probes;

  private final Visitor visitor;
  private final Target target;
  private final boolean ball;
  private final double absoluteError;
  private final double[] lower;
  private final double[] upper;

  Regions(Table table, IndexInput data, Visitor visitor) throws IOException {
    this.visitor = visitor;
    this.target = visitor.target;
    this.ball = target.isBall();
    this.absoluteError = target.metric().absoluteError();
    this.probes = new Probe[target.foci().size()];
    for (int i = 0; i < probes.length; i++) {
      int focus = i;
      probes[i] =
          table.probe(
              target.metric(), target.foci().get(i), data, ord -> visitor.measureFocus(ord)[focus]);
    }
    this.lower = new double[probes.length];
    this.upper = new double[probes.length];
  }

  /** Returns a lower bound for the region of the current edge. */
  double minRemoteness(Branch branch) throws IOException {
    if (!branch.hasBoxes()) {
      return throughAmbit(branch);
    } else if (ball) {
      return probes[0].minDistance(branch.words(), branch.region());
    }
    for (int focus = 0; focus < probes.length; focus++) {
      lower[focus] = probes[focus].minDistance(branch.words(), branch.region());
      upper[focus] = probes[focus].maxDistance(branch.words(), branch.region());
    }
    return target.minRemoteness(lower, upper);
  }

  /** Returns an upper bound for the region that was last given to {@link #minRemoteness}. */
  double maxRemoteness(Branch branch) {
    return ball && branch.hasBoxes()
        ? probes[0].maxDistance(branch.words(), branch.region())
        : target.maxRemoteness(lower, upper);
  }

  /** Tries the rows whose foci are measured first, as they may spare measuring the others. */
  private double throughAmbit(Branch branch) throws IOException {
    Arrays.fill(lower, 0);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    long[] words = branch.words();
    int end = branch.regionEnd();
    int firstSkipped = end;
    for (int row = branch.region(); row < end; row += 2 + terms(words, row)) {
      if (!isMeasured(words, row)) {
        firstSkipped = Math.min(firstSkipped, row);
      } else if (narrow(words, row) > visitor.limit()) {
        return bound();
      }
    }
    for (int row = firstSkipped; row < end; row += 2 + terms(words, row)) {
      if (narrow(words, row) > visitor.limit()) {
        break;
      }
    }
    return bound();
  }

  private double bound() {
    return ball ? lower[0] : target.minRemoteness(lower, upper);
  }

  private double narrow(long[] words, int row) throws IOException {
    for (int focus = 0; focus < lower.length; focus++) {
      narrow(words, row, focus);
    }
    return bound();
  }

  /** Returns the number of foci of the stored {@link AmbitRow} that starts at the index. */
  public static int terms(long[] words, int row) {
    return (int) words[row] & NodeRefs.MAX_SIZE;
  }

  private boolean isMeasured(long[] words, int row) {
    for (int term = 0; term < terms(words, row); term++) {
      if (!visitor.hasMeasuredFocus((int) words[row + 2 + term])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Narrows one interval by one row. A point at distance s from the query has a sum within {@code
   * norm * s^power} of the query's; and if no weight is negative, that is at most the two sums
   * added.
   */
  private void narrow(long[] words, int row, int focus) throws IOException {
    double power = high(words[row]);
    double sum = 0;
    double magnitude = 0;
    double norm = 0;
    boolean positive = true;
    for (int term = row + 2; term < row + 2 + terms(words, row); term++) {
      double weight = high(words[term]);
      double part = weight * raise(visitor.measureFocus((int) words[term])[focus], power);
      sum += part;
      magnitude += Math.abs(part);
      norm += Math.abs(weight);
      positive &= weight >= 0;
    }
    double min = low(words[row + 1]);
    double max = high(words[row + 1]);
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
