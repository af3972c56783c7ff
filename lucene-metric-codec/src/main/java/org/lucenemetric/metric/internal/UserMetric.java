package org.lucenemetric.metric.internal;

import org.lucenemetric.metric.Metric;

/** A user's metric: every value is decoded, and every distance checked before it is trusted. */
record UserMetric<T>(Metric<T> metric) implements EncodedMetric {

  @Override
  public String name() {
    return metric.name();
  }

  @Override
  public double absoluteError() {
    double error;
    try {
      error = metric.absoluteError();
    } catch (Throwable t) {
      throw failure("threw ", t);
    }
    // A bound with NaN or negative slack would drop hits without a sound.
    if (!(error >= 0 && error < Double.POSITIVE_INFINITY)) {
      throw new MetricFailure(
          name(), "must have a finite absolute error of at least 0, but has " + error, null);
    }
    return error;
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    T from = decode(bytes, offset, length);
    return (to, toOffset, toLength, limit) -> distance(from, decode(to, toOffset, toLength), limit);
  }

  private T decode(byte[] bytes, int offset, int length) {
    try {
      return metric.decode(bytes, offset, length);
    } catch (Throwable t) {
      throw failure("could not decode a value: ", t);
    }
  }

  private double distance(T from, T to, double limit) {
    double distance;
    try {
      // What an index stores, such as the distances from pivots, never rests on an early stop.
      distance =
          limit == Double.POSITIVE_INFINITY
              ? metric.distance(from, to)
              : metric.distance(from, to, Math.max(0, limit));
    } catch (Throwable t) {
      throw failure("threw ", t);
    }
    if (!(distance >= 0)) {
      throw new MetricFailure(name(), "returned " + distance + ", which is not a distance", null);
    }
    return distance + 0.0; // makes -0.0 sort as 0.0
  }

  /**
   * Other JVM languages throw checked exceptions and plain errors; only a full heap is not ours.
   */
  private MetricFailure failure(String what, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError outOfMemory) {
      throw outOfMemory;
    }
    return new MetricFailure(name(), what + thrown, thrown);
  }
}
