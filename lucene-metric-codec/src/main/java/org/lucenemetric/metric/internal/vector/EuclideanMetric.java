package org.lucenemetric.metric.internal.vector;

import org.lucenemetric.metric.internal.Embedding;

/** Straight-line distance. Its embedding is the vector itself. */
public final class EuclideanMetric extends SummedMetric {

  /** Creates the metric for vectors of so many components. */
  public EuclideanMetric(int dimensions) {
    super("euclidean", dimensions);
  }

  @Override
  double measure(double[] from, byte[] to, int offset) {
    return Math.sqrt(Sums.BEST.squares(from, to, offset, 1));
  }

  @Override
  boolean isBeyond(float[] from, byte[] to, int offset, double limit) {
    return Sums.BEST.squaresExceed(from, to, offset, floatBound(limit * limit));
  }

  @Override
  public Embedding embedding() {
    return new LinearEmbedding(dimensions, 1, 1, 0) {
      @Override
      public void embed(byte[] bytes, int offset, int length, double[] coordinates) {
        scale(bytes, offset, 1, coordinates);
      }
    };
  }
}
