package org.lucenemetric.metric.internal.vector;

/**
 * Sines and arc sines that are the same on every JVM, to within a few units in the last place.
 *
 * <p>{@link Math}'s results may vary, and on Java 17 {@link StrictMath} makes a native call. Plain
 * arithmetic does neither. Working in degrees also makes the sine of 180 exactly 0.
 */
final class Trigonometry {
  private static final double RADIANS_PER_DEGREE = Math.PI / 180;

  /** Taylor's coefficients for odd powers; at 90 degrees the next term is 1e-18. */
  private static final double[] SINE = new double[11];

  /** The same for the arc sine; at one half the next term is 1e-17 of the first. */
  private static final double[] ARC_SINE = new double[24];

  /**
   * Up to this argument, the first {@link #SMALL_TERMS} terms of either series have a relative
   * error of at most 3e-20.
   */
  private static final double SMALL = 1.0 / 64;

  private static final int SMALL_TERMS = 5;

  static {
    SINE[0] = 1;
    for (int k = 1; k < SINE.length; k++) {
      SINE[k] = -SINE[k - 1] / (2 * k * (2 * k + 1));
    }
    ARC_SINE[0] = 1;
    for (int k = 1; k < ARC_SINE.length; k++) {
      ARC_SINE[k] = ARC_SINE[k - 1] * ((2 * k - 1) * (2 * k - 1)) / (2 * k * (2 * k + 1));
    }
  }

  private Trigonometry() {}

  /** Returns the sine of -90 to 90 degrees. */
  static double sine(double degrees) {
    double x = degrees * RADIANS_PER_DEGREE;
    return Math.abs(x) <= SMALL ? odd(SINE, SMALL_TERMS, x) : odd(SINE, SINE.length, x);
  }

  /** Returns the cosine of -180 to 180 degrees. */
  static double cosine(double degrees) {
    return sine(90 - Math.abs(degrees));
  }

  /** Returns the arc sine, in radians, of 0 to 1. */
  static double arcSine(double x) {
    if (x <= SMALL) {
      return odd(ARC_SINE, SMALL_TERMS, x);
    }
    return x <= 0.5
        ? odd(ARC_SINE, ARC_SINE.length, x)
        : Math.PI / 2 - 2 * odd(ARC_SINE, ARC_SINE.length, Math.sqrt((1 - x) / 2));
  }

  private static double odd(double[] coefficients, int terms, double x) {
    double square = x * x;
    double sum = coefficients[terms - 1];
    for (int k = terms - 2; k >= 0; k--) {
      sum = sum * square + coefficients[k];
    }
    return sum * x;
  }
}
