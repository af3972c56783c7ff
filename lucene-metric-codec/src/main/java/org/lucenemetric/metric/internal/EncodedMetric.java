package org.lucenemetric.metric.internal;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;

/** A metric over encoded values. With no embedding and no signature, it gets a pivot table. */
public interface EncodedMetric {

  /** The relative error allowed for in every distance; see {@link Metric#absoluteError}. */
  double RELATIVE_ERROR = 0x1p-18;

  /** The relative slack of a bound from a triangle, each of whose three sides may be off. */
  double TRIANGLE_SLACK = 4 * RELATIVE_ERROR;

  /** Returns a built-in metric's tuned form, or one that decodes values and calls the metric. */
  static EncodedMetric of(Metric<?> metric) {
    return metric instanceof EncodedMetric builtIn ? builtIn : new UserMetric<>(metric);
  }

  /** Returns {@link Metric#name}. */
  String name();

  /** Returns {@link Metric#absoluteError}. */
  double absoluteError();

  /** Prepares to measure from a value, copying what it needs. Builds call this very often. */
  Kernel kernel(byte[] bytes, int offset, int length);

  /**
   * Returns whether a distance call from a value of so many bytes costs more than a cache miss. A
   * search for the nearest then takes trouble to measure the most promising points first.
   */
  default boolean isCostly(int length) {
    return true;
  }

  /**
   * Returns the test of a least similarity if that depends on the lengths of the values, and null
   * if {@link Metric#radiusForSimilarity} decides.
   */
  default @Nullable EditSimilarity editSimilarity(double minimum) {
    return null;
  }

  /** Returns the map into Euclidean space that bounds this metric, if there is one. */
  default @Nullable Embedding embedding() {
    return null;
  }

  /** Returns the source of bit signatures that bound this metric, if there is one. */
  default Signature.@Nullable Family signatures() {
    return null;
  }

  /** Returns the source of keys that near values share, if there is one. */
  default Keys.@Nullable Family keys() {
    return null;
  }
}
