package org.lucenemetric.metric.internal;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;

/** A metric over encoded values. With no embedding and no signature, it gets a pivot table. */
public interface EncodedMetric {

  /** The relative error allowed for in every distance; see {@link Metric#absoluteError}. */
  double RELATIVE_ERROR = 0x1p-18;

  /**
   * The relative slack of a bound from the triangle inequality: {@link #RELATIVE_ERROR} for each of
   * the three distances, and once more for the arithmetic of the bound.
   */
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
   * Returns about what one distance call costs, in the nanoseconds of {@link Costs}. The default
   * stands for a user's metric, which decodes each value.
   *
   * @param length the bytes in each of the two values
   * @param limit the limit past which the kernel may stop; it may be infinite
   */
  default double callCost(int length, double limit) {
    return 200 + 2.0 * length;
  }

  /**
   * Returns the test of a least similarity if that depends on the lengths of the values, and null
   * if {@link Metric#radiusForSimilarity} decides.
   */
  default @Nullable EditSimilarity editSimilarity(double minimum) {
    return null;
  }

  /**
   * Returns the bound whose built-in metric indexes this one, if there is one. This metric may then
   * break the triangle inequality, and its own embedding, signatures and keys are not used.
   */
  default @Nullable Bound bound() {
    return null;
  }

  /**
   * Returns the same metric for the one thread of a build. A build often passes the same value to
   * many kernels in a row, and this form of a user's metric decodes it only once.
   */
  default EncodedMetric forBuild() {
    return this;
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
