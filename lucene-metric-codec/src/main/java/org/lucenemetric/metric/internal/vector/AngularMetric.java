package org.lucenemetric.metric.internal.vector;

import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.Kernel;

/**
 * The angle between two vectors, in radians. Its embedding is the unit vector.
 *
 * <p>For unit vectors u and v the angle is 2 atan(|u - v| / |u + v|). Unlike the arc cosine of a
 * dot product, that keeps its digits near 0 and near pi.
 */
public final class AngularMetric extends VectorMetric {
  private final double[] origin;

  /** Creates the metric for vectors of so many components. */
  public AngularMetric(int dimensions) {
    super("angular", dimensions);
    this.origin = new double[dimensions];
  }

  @Override
  void check(float[] value) {
    checkNotZero(value);
  }

  @Override
  public double absoluteError() {
    return scalingError();
  }

  // Lowers the cosine by one ulp and widens the angle by its rounding error, so that a pair at
  // exactly the minimum cosine matches.
  @Override
  public double radiusForSimilarity(double minSimilarity) {
    checkSimilarity(minSimilarity, -1);
    double angle = StrictMath.acos(Math.max(-1, Math.nextDown(minSimilarity)));
    return Math.min(Math.PI, angle + 2 * scalingError());
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    double[] unit = scale(bytes, offset, inverseNorm(bytes, offset), new double[dimensions]);
    if (dimensions < MIN_FILTERED) {
      return (to, at, size, limit) -> angle(unit, to, at, limit);
    }
    float[] narrow = new float[dimensions];
    for (int i = 0; i < dimensions; i++) {
      narrow[i] = (float) unit[i];
    }
    return (to, at, size, limit) ->
        limit < Math.PI && isBeyond(narrow, to, at, limit) ? BEYOND : angle(unit, to, at, limit);
  }

  /**
   * Returns true only if the angle is above the limit. In n dimensions, the dot product in floats
   * is off by at most (n + 2) * 2^-24 times the vector's length, and that length by half as much.
   * So the cosine is off by less than the (n + 8) * 2^-23 that is added here.
   */
  private boolean isBeyond(float[] unit, byte[] to, int offset, double limit) {
    return Sums.BEST.cosine(unit, to, offset) + (dimensions + 8) * 0x1p-23 < Math.cos(limit);
  }

  private double angle(double[] unit, byte[] to, int offset, double limit) {
    double factor = inverseNorm(to, offset);
    double apart = Sums.BEST.squares(unit, to, offset, factor);
    if (apart > limit * limit * (1 + SUM_ERROR)) {
      return BEYOND; // a chord is no longer than its arc
    }
    // |u - v|^2 + |u + v|^2 = 4. Subtracting from 4 loses the digits of a small result, so it is
    // only used for one of at least 2.
    double together = apart <= 2 ? 4 - apart : Sums.BEST.squares(unit, to, offset, -factor);
    return 2 * StrictMath.atan2(Math.sqrt(apart), Math.sqrt(together));
  }

  // The square of a float can neither overflow nor underflow a double.
  private double inverseNorm(byte[] bytes, int offset) {
    return 1 / Math.sqrt(Sums.BEST.squares(origin, bytes, offset, 1));
  }

  @Override
  public Embedding embedding() {
    return new SphereEmbedding(dimensions, 1, 4 * scalingError()) {
      @Override
      public void embed(byte[] bytes, int offset, int length, double[] coordinates) {
        scale(bytes, offset, inverseNorm(bytes, offset), coordinates);
      }
    };
  }
}
