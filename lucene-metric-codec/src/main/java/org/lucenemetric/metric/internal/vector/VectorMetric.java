package org.lucenemetric.metric.internal.vector;

import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Floats;

/** A metric over vectors of one length, encoded as given in little-endian float32. */
abstract class VectorMetric extends BuiltInMetric<float[]> {
  /** Above the relative error of summing the longest vector in doubles, which is under 2^-40. */
  static final double SUM_ERROR = 0x1p-36;

  /** Below this many dimensions, a filter in floats saves less than it costs. */
  static final int MIN_FILTERED = 32;

  final int dimensions;

  VectorMetric(String family, int dimensions) {
    super(memberName(family, "dimensions", dimensions, MAX_BYTES / Float.BYTES));
    this.dimensions = dimensions;
  }

  @Override
  protected final float[] read(String text) {
    return Floats.parse(text, dimensions);
  }

  @Override
  public final String format(float[] value) {
    return Floats.format(value);
  }

  @Override
  public final byte[] encode(float[] value) {
    Floats.check(name(), value, dimensions);
    check(value);
    return Floats.encode(value);
  }

  /** Refuses finite vectors of the right length that this metric cannot measure. */
  void check(float[] value) {}

  final void checkNotZero(float[] value) {
    for (float component : value) {
      if (component != 0) {
        return;
      }
    }
    throw invalid("the zero vector is not allowed; at least one component must be non-zero");
  }

  @Override
  public final float[] decode(byte[] bytes, int offset, int length) {
    return Floats.decode(bytes, offset, dimensions * Float.BYTES);
  }

  static float component(byte[] bytes, int offset, int index) {
    return Bytes.floatAt(bytes, offset + index * Float.BYTES);
  }

  /** Writes the components of an encoded vector, times a factor, and returns the array. */
  final double[] scale(byte[] bytes, int offset, double factor, double[] scaled) {
    for (int i = 0; i < dimensions; i++) {
      scaled[i] = component(bytes, offset, i) * factor;
    }
    return scaled;
  }

  /** Returns the most that rounding moves a vector when it is scaled to length 1, or to sum 1. */
  final double scalingError() {
    return (dimensions + 16) * 0x1p-52;
  }

  /** Sums are exact in doubles, and take about two nanoseconds for each component. */
  @Override
  public double callCost(int length, double limit) {
    return 10 + 2.0 * length / Float.BYTES;
  }
}
