package org.lucenemetric.sprawl.internal.measure;

import org.lucenemetric.metric.internal.Kernel;

/**
 * Measures the remoteness of encoded values from a target, and counts the work. One thread only.
 */
public final class Measurer {
  private final Target target;
  private final boolean ball;
  private final Kernel[] kernels;
  private final double[] distances;
  private long distanceCalls;

  Measurer(Target target) {
    this.target = target;
    this.ball = target.isBall();
    this.kernels = new Kernel[target.foci().size()];
    this.distances = new double[kernels.length];
    for (int focus = 0; focus < kernels.length; focus++) {
      byte[] value = target.foci().get(focus);
      kernels[focus] = target.metric().kernel(value, 0, value.length);
    }
  }

  /** Returns a value's remoteness if that is at most the limit, and a greater number otherwise. */
  public double remoteness(byte[] bytes, int offset, int length, double limit) {
    if (ball) {
      distanceCalls++;
      return kernels[0].distance(bytes, offset, length, limit);
    }
    measure(bytes, offset, length, distances);
    return target.remoteness(distances);
  }

  /** Writes a value's exact distance from each of the target's foci. */
  public void measure(byte[] bytes, int offset, int length, double[] toFoci) {
    for (int focus = 0; focus < kernels.length; focus++) {
      distanceCalls++;
      toFoci[focus] = kernels[focus].distance(bytes, offset, length, Double.POSITIVE_INFINITY);
    }
  }

  /** Returns the number of times that the metric has been called. */
  public long distanceCalls() {
    return distanceCalls;
  }

  public Target target() {
    return target;
  }
}
