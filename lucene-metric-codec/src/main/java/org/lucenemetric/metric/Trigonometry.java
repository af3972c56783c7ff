package org.lucenemetric.metric;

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

  /** The same for the arc sine; at {@link #SMALL_SINE} the next term is 5e-19 of the first. */
  private static final double[] ARC_SINE = new double[7];

  private static final double SMALL_SINE = 1.0 / 16;

  /** Up to so many radians, the sine's first {@link #SMALL_TERMS} terms leave 1e-19 of it. */
  private static final double SMALL_ANGLE = 1.0 / 64;

  private static final int SMALL_TERMS = 4;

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
    return Math.abs(x) <= SMALL_ANGLE ? odd(SINE, SMALL_TERMS, x) : odd(SINE, SINE.length, x);
  }

  /** Returns the cosine of -180 to 180 degrees. */
  static double cosine(double degrees) {
    return sine(90 - Math.abs(degrees));
  }

  /** Returns the arc sine, in radians, of 0 to 1. */
  static double arcSine(double x) {
    return x <= SMALL_SINE ? odd(ARC_SINE, ARC_SINE.length, x) : StrictMath.asin(x);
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
