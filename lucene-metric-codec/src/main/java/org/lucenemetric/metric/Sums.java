package org.lucenemetric.metric;

/**
 * The long sums behind Euclidean and Manhattan distance, from an array to an encoded vector.
 *
 * <p>The sums in doubles define distances, so their order is fixed for ever: term i of each whole
 * block of eight goes to lane i, the lanes are added as a balanced tree, and the remaining terms
 * follow one by one. The sums in floats only filter, and may take any order.
 */
interface Sums {
  /** The lanes of a sum in doubles. */
  int LANES = 8;

  /** The fastest implementation that this JVM can run. */
  Sums BEST = new ScalarSums();

  /** Returns the sum of squared differences. */
  double squares(double[] from, byte[] to, int offset);

  /** Returns the sum of absolute differences. */
  double magnitudes(double[] from, byte[] to, int offset);

  /** Returns true only if a float sum of some of the squared differences passes the bound. */
  boolean squaresExceed(float[] from, byte[] to, int offset, float bound);

  /** Returns true only if a float sum of some of the absolute differences passes the bound. */
  boolean magnitudesExceed(float[] from, byte[] to, int offset, float bound);
}
