package org.lucenemetric.metric.internal.vector;

/**
 * The long sums behind Euclidean, Manhattan and angular distance, from an array to an encoded
 * vector.
 *
 * <p>The sums in doubles define distances, so their order is fixed for ever: term i of each whole
 * block of eight goes to lane i, the lanes are added as a balanced tree, and the remaining terms
 * follow one by one. The sums in floats only filter, and may take any order.
 */
interface Sums {
  /** The lanes of a sum in doubles. */
  int LANES = 8;

  /** The fastest implementation that this JVM can run. */
  Sums BEST = SimdSupport.load().orElseGet(ScalarSums::new);

  /** Returns the sum of squared differences, with the encoded vector scaled by a factor. */
  double squares(double[] from, byte[] to, int offset, double factor);

  /** Returns the sum of absolute differences. */
  double magnitudes(double[] from, byte[] to, int offset);

  /** Returns whether a float sum of the squared differences passes the bound, stopping early. */
  boolean squaresExceed(float[] from, byte[] to, int offset, float bound);

  /** Returns whether a float sum of the absolute differences passes the bound, stopping early. */
  boolean magnitudesExceed(float[] from, byte[] to, int offset, float bound);
}
