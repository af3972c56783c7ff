package org.lucenemetric.metric.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.LowerBound;
import org.lucenemetric.metric.Metric;

/** A user's metric: every value is decoded, and every distance checked before it is trusted. */
class UserMetric<T> implements EncodedMetric {
  private final Metric<T> metric;

  UserMetric(Metric<T> metric) {
    this.metric = metric;
  }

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

  @Override
  public @Nullable Bound bound() {
    LowerBound<T> bound;
    try {
      bound = metric.lowerBound();
    } catch (Throwable t) {
      throw failure("could not give its lower bound: ", t);
    }
    return bound == null
        ? null
        : Bound.withSlack(
            EncodedMetric.of(bound.builtIn()),
            (bytes, offset, length) -> image(bound, decode(bytes, offset, length)),
            bound.factor(),
            absoluteError());
  }

  private byte[] image(LowerBound<T> bound, T value) {
    try {
      return bound.encode(value);
    } catch (Throwable t) {
      throw failure("could not map a value for its lower bound: ", t);
    }
  }

  @Override
  public EncodedMetric forBuild() {
    return new Remembering<>(metric);
  }

  /** Keeps the last value that it decoded. */
  private static final class Remembering<T> extends UserMetric<T> {
    private byte[] lastBytes = {};
    private @Nullable T last;

    Remembering(Metric<T> metric) {
      super(metric);
    }

    @Override
    T decode(byte[] bytes, int offset, int length) {
      if (last == null
          || !Arrays.equals(lastBytes, 0, lastBytes.length, bytes, offset, offset + length)) {
        last = super.decode(bytes, offset, length);
        lastBytes = Arrays.copyOfRange(bytes, offset, offset + length);
      }
      return last;
    }
  }

  T decode(byte[] bytes, int offset, int length) {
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
   * Blames the metric for anything it throws, as other JVM languages throw checked exceptions and
   * plain errors. Only a full heap may be nobody's fault, so that error is passed on.
   */
  private MetricFailure failure(String what, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError outOfMemory) {
      throw outOfMemory;
    }
    return new MetricFailure(name(), what + thrown, thrown);
  }
}
