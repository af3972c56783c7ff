package org.lucenemetric.sprawl.internal.measure;

import java.util.List;
import org.lucenemetric.metric.internal.EncodedMetric;

/**
 * What a search looks for: values of low <i>remoteness</i>. For a ball that is the distance to its
 * centre. For an ambit it is the greatest, over its rows, of the weighted sum of the distances to
 * its foci less the row's offset. Immutable; the arrays given must not change.
 */
public final class Target {
  private static final double[][] UNIT_WEIGHT = {{1}};
  private static final double[] NO_OFFSET = {0};

  private final EncodedMetric metric;
  private final List<byte[]> foci;
  private final double[][] weights;
  private final double[] offsets;

  private Target(EncodedMetric metric, List<byte[]> foci, double[][] weights, double[] offsets) {
    this.metric = metric;
    this.foci = foci;
    this.weights = weights;
    this.offsets = offsets;
  }

  /** Returns the target whose remoteness is the distance to an encoded value. */
  public static Target ball(EncodedMetric metric, byte[] centre) {
    return new Target(metric, List.of(centre), UNIT_WEIGHT, NO_OFFSET);
  }

  /** Returns an ambit with a finite weight for each row and focus, and an offset for each row. */
  public static Target ambit(
      EncodedMetric metric, List<byte[]> foci, double[][] weights, double[] offsets) {
    return new Target(metric, List.copyOf(foci), weights, offsets);
  }

  /** Returns the metric. */
  public EncodedMetric metric() {
    return metric;
  }

  /** Returns a new means of measuring remoteness, for one thread. */
  public Measurer measurer() {
    return new Measurer(this);
  }

  public List<byte[]> foci() {
    return foci;
  }

  public boolean isBall() {
    return weights.length == 1 && foci.size() == 1 && weights[0][0] == 1 && offsets[0] == 0;
  }

  /** Returns the remoteness of a value at the given distances from the foci. */
  public double remoteness(double[] distances) {
    return combine(distances, distances, Double.POSITIVE_INFINITY);
  }

  /** Returns the least remoteness of a value whose distances are within the given intervals. */
  public double minRemoteness(double[] lower, double[] upper) {
    return combine(lower, upper, Double.NEGATIVE_INFINITY);
  }

  /** Returns the greatest remoteness of a value whose distances are within the given intervals. */
  public double maxRemoteness(double[] lower, double[] upper) {
    return combine(upper, lower, Double.POSITIVE_INFINITY);
  }

  // Bounds need no slack here: they take the same steps in the same order as the remoteness itself,
  // and rounding never reverses an order. Opposite infinities make a row undefined.
  private double combine(double[] forPositive, double[] forNegative, double undefined) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < weights.length; row++) {
      double sum = 0;
      for (int focus = 0; focus < forPositive.length; focus++) {
        double weight = weights[row][focus];
        if (weight != 0) {
          sum += weight * (weight > 0 ? forPositive[focus] : forNegative[focus]);
        }
      }
      double excess = sum == offsets[row] ? 0 : sum - offsets[row];
      greatest = Math.max(greatest, Double.isNaN(excess) ? undefined : excess);
    }
    return greatest;
  }
}
