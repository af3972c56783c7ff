package org.lucenemetric.metric.internal.vector;

import org.lucenemetric.metric.internal.Kernel;

/** The greatest absolute difference in any component. */
public final class ChebyshevMetric extends VectorMetric {

  /** Creates the metric for vectors of so many components. */
  public ChebyshevMetric(int dimensions) {
    super("chebyshev", dimensions);
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    double[] from = scale(bytes, offset, 1, new double[dimensions]);
    return (to, at, size, limit) -> {
      double greatest = 0;
      for (int i = 0; i < from.length; i++) {
        double difference = Math.abs(from[i] - component(to, at, i));
        if (difference > greatest) {
          greatest = difference;
          if (greatest > limit) {
            break;
          }
        }
      }
      return greatest;
    };
  }
}
