package org.lucenemetric.metric.internal;

/** Measures encoded values from one fixed value. It may hold scratch space: one thread only. */
public interface Kernel {

  /**
   * Returns exactly what {@code Metric.distance} does if that is at most {@code limit}, and any
   * number above the limit otherwise.
   */
  double distance(byte[] bytes, int offset, int length, double limit);
}
