package org.lucenemetric.metric.internal;

import org.lucenemetric.metric.Metric;

/** A user's metric: every value is decoded, and every distance checked before it is trusted. */
record DecodingSpace<T>(Metric<T> metric) implements Space {

  @Override
  public String name() {
    return metric.name();
  }

  @Override
  public double absoluteError() {
    return metric.absoluteError();
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    T from = decode(bytes, offset, length);
    return (to, toOffset, toLength, limit) -> distance(from, decode(to, toOffset, toLength));
  }

  private T decode(byte[] bytes, int offset, int length) {
    try {
      return metric.decode(bytes, offset, length);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new MetricFailure(name(), "could not decode a value: " + e, e);
    }
  }

  private double distance(T from, T to) {
    double distance;
    try {
      distance = metric.distance(from, to);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new MetricFailure(name(), "threw " + e, e);
    }
    if (!(distance >= 0)) {
      throw new MetricFailure(name(), "returned " + distance + ", which is not a distance", null);
    }
    return distance + 0.0; // makes -0.0 sort as 0.0
  }
}
