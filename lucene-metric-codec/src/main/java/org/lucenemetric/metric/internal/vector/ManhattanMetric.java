package org.lucenemetric.metric.internal.vector;

/** The sum of the components' absolute differences. */
public final class ManhattanMetric extends SummedMetric {

  /** Creates the metric for vectors of so many components. */
  public ManhattanMetric(int dimensions) {
    super("manhattan", dimensions);
  }

  @Override
  double measure(double[] from, byte[] to, int offset) {
    return Sums.BEST.magnitudes(from, to, offset);
  }

  @Override
  boolean isBeyond(float[] from, byte[] to, int offset, double limit) {
    return Sums.BEST.magnitudesExceed(from, to, offset, floatBound(limit));
  }
}
