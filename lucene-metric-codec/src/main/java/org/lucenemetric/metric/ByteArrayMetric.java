package org.lucenemetric.metric;

import java.util.Arrays;
import java.util.HexFormat;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Text;

/**
 * A base for a metric of your own over {@code byte[]}, which leaves only {@link #name} and {@link
 * #distance} to write. A value is stored as it is, and its text is two hex digits for each byte. A
 * search parses nothing.
 *
 * <p>The encoding is not {@link Metric}'s default one, so a metric that is already in an index
 * needs a new name to move to this class.
 */
public abstract class ByteArrayMetric implements Metric<byte[]> {
  private static final int ANY_LENGTH = -1;
  private static final int MAX_LENGTH = BuiltInMetric.MAX_BYTES;

  private final int length;

  /** Creates a metric over arrays of any length. */
  protected ByteArrayMetric() {
    this.length = ANY_LENGTH;
  }

  /**
   * Creates a metric that refuses arrays of any other length.
   *
   * @throws IllegalArgumentException if no index can hold an array of that length
   */
  protected ByteArrayMetric(int length) {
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
  protected void check(byte[] value) {}

  @Override
  public final byte[] parse(String text) {
    byte[] value;
    try {
      value = HexFormat.of().parseHex(text.strip());
    } catch (IllegalArgumentException e) {
      throw Text.unreadable(name(), text, e);
    }
    validate(value);
    return value;
  }

  private void validate(byte[] value) {
    if (length != ANY_LENGTH && value.length != length) {
      throw new IllegalArgumentException(
          name() + ": expected " + length + " bytes, but got " + value.length);
    }
    check(value);
  }

  @Override
  public final String format(byte[] value) {
    return HexFormat.of().formatHex(value);
  }

  @Override
  public final byte[] encode(byte[] value) {
    validate(value);
    return value.clone();
  }

  @Override
  public final byte[] decode(byte[] bytes, int offset, int length) {
    return Arrays.copyOfRange(bytes, offset, offset + length);
  }
}
