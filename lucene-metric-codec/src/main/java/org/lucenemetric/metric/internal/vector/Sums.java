package org.lucenemetric.metric.internal.vector;

import org.lucenemetric.metric.internal.Vectorization;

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
  Sums BEST = Vectorization.choose(Sums.class, new ScalarSums(), Sums::works);

  /** Returns the sum of squared differences, with the encoded vector scaled by a factor. */
  double squares(double[] from, byte[] to, int offset, double factor);

  /** Returns the sum of absolute differences. */
  double magnitudes(double[] from, byte[] to, int offset);

  /** Returns whether a float sum of the squared differences passes the bound, stopping early. */
  boolean squaresExceed(float[] from, byte[] to, int offset, float bound);

  /**
   * Returns the cosine with a unit vector from sums in floats, in which each term meets at most n
   * roundings; or NaN if the encoded vector is so long or short that they lose more.
   */
  float cosine(float[] unit, byte[] to, int offset);

  /** Returns whether a float sum of the absolute differences passes the bound, stopping early. */
  boolean magnitudesExceed(float[] from, byte[] to, int offset, float bound);

  private static boolean works(Sums sums) {
    double[] wide = new double[64];
    float[] narrow = new float[wide.length];
    byte[] encoded = new byte[wide.length * Float.BYTES];
    wide[0] = 3;
    narrow[0] = 3;
    return sums.squares(wide, encoded, 0, 1) == 9
        && sums.magnitudes(wide, encoded, 0) == 3
        && sums.squaresExceed(narrow, encoded, 0, 8)
        && Float.isNaN(sums.cosine(narrow, encoded, 0))
        && sums.magnitudesExceed(narrow, encoded, 0, 2);
  }
}
