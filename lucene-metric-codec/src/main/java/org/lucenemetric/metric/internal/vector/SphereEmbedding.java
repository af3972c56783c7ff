package org.lucenemetric.metric.internal.vector;

import org.lucenemetric.metric.internal.Embedding;

/**
 * An embedding on the unit sphere, for a distance that is the angle times a radius.
 *
 * <p>The angle is 2 asin(chord / 2). Every term of the arc sine's series is positive, so its first
 * terms are a lower bound. As x <= 1, no later power of x exceeds x^9, so giving x^9 the
 * coefficients of all later terms as well gives an upper bound. Both are within 1e-5 of the angle
 * up to 30 degrees.
 */
abstract class SphereEmbedding implements Embedding {
  private static final double CUBIC = 1.0 / 6;
  private static final double QUINTIC = 3.0 / 40;
  private static final double SEPTIC = 5.0 / 112;
  private static final double NONIC = 35.0 / 1152;
  private static final double REMAINDER = Math.PI / 2 - 1 - CUBIC - QUINTIC - SEPTIC;

  private final int dimensions;
  private final double lowDiameter;
  private final double highDiameter;
  private final double error;

  /**
   * The error, in radians, covers the rounding of distances and coordinates that is not relative.
   */
  SphereEmbedding(int dimensions, double radius, double error) {
    this.dimensions = dimensions;
    this.lowDiameter = 2 * radius * (1 - VectorMetric.SUM_ERROR);
    this.highDiameter = 2 * radius * (1 + VectorMetric.SUM_ERROR);
    this.error = error;
  }

  @Override
  public final int dimensions() {
    return dimensions;
  }

  @Override
  public final double minDistance(double chord) {
    return chord > error ? lowDiameter * arcSine((chord - error) / 2, NONIC) : 0;
  }

  @Override
  public final double maxDistance(double chord) {
    return highDiameter * arcSine((chord + error) / 2, REMAINDER);
  }

  @Override
  public final double maxChord(double distance) {
    return 2 * Math.sin(Math.min(distance / lowDiameter, Math.PI / 2)) + error;
  }

  private static double arcSine(double sine, double lastWeight) {
    double x = sine < 1 ? sine : 1;
    double x2 = x * x;
    return x * (1 + x2 * (CUBIC + x2 * (QUINTIC + x2 * (SEPTIC + x2 * lastWeight))));
  }
}
