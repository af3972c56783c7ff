package org.lucenemetric.metric.internal.vector;

import org.lucenemetric.metric.internal.Kernel;

/** A distance that sums over components: a sum in floats filters, and one in doubles decides. */
abstract class SummedMetric extends VectorMetric {

  SummedMetric(String family, int dimensions) {
    super(family, dimensions);
  }

  /** Returns the distance. */
  abstract double measure(double[] from, byte[] to, int offset);

  /** Returns true only if the distance is above the limit. */
  abstract boolean isBeyond(float[] from, byte[] to, int offset, double limit);

  @Override
  public final Kernel kernel(byte[] bytes, int offset, int length) {
    double[] wide = scale(bytes, offset, 1, new double[dimensions]);
    if (dimensions < MIN_FILTERED) {
      return (to, at, size, limit) -> measure(wide, to, at);
    }
    float[] narrow = decode(bytes, offset, length);
    return (to, at, size, limit) ->
        limit < BEYOND && isBeyond(narrow, to, at, limit) ? BEYOND : measure(wide, to, at);
  }

  /**
   * Returns a bound b such that, if the sum in doubles is at most {@code sum}, the sum in floats is
   * at most b.
   *
   * <p>A term meets at most n + 3 roundings of 2^-24 each, and the factor allows twice as many.
   * Underflow adds at most 2^-150 a term, far below the least normal float. A sum that overflows
   * was above every finite bound, and a bound that overflows rejects nothing.
   */
  final float floatBound(double sum) {
    return (float) (sum * (1 + (dimensions + 8) * 0x1p-23) + Float.MIN_NORMAL);
  }
}
