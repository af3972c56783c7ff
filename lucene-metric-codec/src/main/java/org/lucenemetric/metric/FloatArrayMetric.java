package org.lucenemetric.metric;

import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Floats;
import org.lucenemetric.metric.internal.Text;

/**
 * A base for a metric of your own over {@code float[]}, which leaves only {@link #name} and {@link
 * #distance} to write. Values have the text and the binary encoding of the built-in vectors: finite
 * decimals such as {@code 1,2.5,3} or {@code [1, 2.5, 3]}, and four bytes for each. A search parses
 * nothing.
 *
 * <p>The encoding is not {@link Metric}'s default one, so a metric that is already in an index
 * needs a new name to move to this class.
 */
public abstract class FloatArrayMetric implements Metric<float[]> {
  private static final int ANY_LENGTH = -1;
  private static final int MAX_LENGTH = BuiltInMetric.MAX_BYTES / Float.BYTES;

  private final int length;

  /** Creates a metric over arrays of any length. */
  protected FloatArrayMetric() {
    this.length = ANY_LENGTH;
  }

  /**
   * Creates a metric that refuses arrays of any other length.
   *
   * @throws IllegalArgumentException if no index can hold an array of that length
   */
  protected FloatArrayMetric(int length) {
    if (length < 1 || length > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "length must be from 1 to " + MAX_LENGTH + ", but got " + length);
    }
    this.length = length;
  }

  /**
   * Refuses a value that the distance cannot measure. It sees each value of a field or a query that
   * has passed this class's own checks. By default it accepts all.
   *
   * @throws IllegalArgumentException if the value is not valid
   */
  protected void check(float[] value) {}

  @Override
  public final float[] parse(String text) {
    float[] value;
    try {
      value = Floats.parse(text, length);
    } catch (IllegalArgumentException e) {
      throw Text.unreadable(name(), text, e);
    }
    validate(value);
    return value;
  }

  private void validate(float[] value) {
    Floats.check(name(), value, length);
    check(value);
  }

  @Override
  public final String format(float[] value) {
    return Floats.format(value);
  }

  @Override
  public final byte[] encode(float[] value) {
    validate(value);
    return Floats.encode(value);
  }

  @Override
  public final float[] decode(byte[] bytes, int offset, int length) {
    return Floats.decode(bytes, offset, length);
  }
}
