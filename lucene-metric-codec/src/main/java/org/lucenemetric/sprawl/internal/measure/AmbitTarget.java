package org.lucenemetric.sprawl.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;

/**
 * The target of ambit queries. Each of its rows is a weighted sum of the distances from the foci,
 * less an offset, and the remoteness is the greatest of those.
 */
final class AmbitTarget extends Target {
  private final double[][] weights;
  private final double[] offsets;

  AmbitTarget(EncodedMetric metric, List<byte[]> foci, double[][] weights, double[] offsets) {
    super(metric, foci);
    this.weights = weights;
    this.offsets = offsets;
  }

  @Override
  public double minRemoteness(double[] lower, double[] upper) {
    return combine(lower, upper, Double.NEGATIVE_INFINITY);
  }

  @Override
  public double maxRemoteness(double[] lower, double[] upper) {
    return combine(upper, lower, Double.POSITIVE_INFINITY);
  }

  @Override
  double remoteness(BytesRef value, double[] distances) {
    return maxRemoteness(distances, distances);
  }

  @Override
  Kernel kernel(Kernel[] fromFoci) {
    double[] distances = new double[fromFoci.length];
    return (bytes, offset, length, limit) -> {
      measure(fromFoci, bytes, offset, length, distances);
      return maxRemoteness(distances, distances);
    };
  }

  /**
   * Keeps the rows with no negative weight, as nothing bounds a distance from above. The factor
   * goes into their weights and the slack into their offsets, so the remoteness of an image is at
   * most that of its value, and limits stay as they are.
   */
  @Override
  @Nullable ImageTarget overImages(Bound bound, List<byte[]> images) {
    List<double[]> keptWeights = new ArrayList<>();
    DoubleStream.Builder keptOffsets = DoubleStream.builder();
    for (int row = 0; row < weights.length; row++) {
      double[] scaled = Arrays.stream(weights[row]).map(w -> w * bound.factor()).toArray();
      // Twice the slack covers the rounding of this sum, and nextUp that of the addition.
      double slack = 2 * bound.slack() * Arrays.stream(weights[row]).sum();
      if (Arrays.stream(weights[row]).allMatch(w -> w >= 0)
          && Arrays.stream(scaled).allMatch(Double::isFinite)
          && Double.isFinite(slack)) {
        keptWeights.add(scaled);
        keptOffsets.add(slack == 0 ? offsets[row] : Math.nextUp(offsets[row] + slack));
      }
    }
    if (keptWeights.isEmpty()) {
      return null;
    }
    Target relaxed =
        ambit(
            bound.metric(),
            images,
            keptWeights.toArray(double[][]::new),
            keptOffsets.build().toArray());
    return new ImageTarget(relaxed, new Bound(bound.metric(), bound.map(), 1, 0, null));
  }

  // Bounds need no slack here: they take the same steps in the same order as the remoteness itself,
  // and rounding never reverses an order. A row whose sum adds opposite infinities is NaN, and then
  // counts as the given value of "undefined".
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
