package org.lucenemetric.metric.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.StringJoiner;

/** The forms of a vector: decimals with commas between them, and little-endian float32. */
public final class Floats {
  private Floats() {}

  /** Reads so many numbers, or any number if {@code count} is negative, in brackets or not. */
  public static float[] parse(String text, int count) {
    String list = text.strip();
    if (list.startsWith("[") && list.endsWith("]")) {
      list = list.substring(1, list.length() - 1);
    }
    String[] parts = Text.split(list, count < 0 ? Text.countParts(list) : count);
    float[] vector = new float[list.isBlank() ? 0 : parts.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = Text.parseFloat(parts[i]);
    }
    return vector;
  }

  /** Writes what {@link #parse} reads. */
  public static String format(float[] vector) {
    StringJoiner text = new StringJoiner(",").setEmptyValue("[]");
    for (float component : vector) {
      text.add(Text.shorten(Float.toString(component)));
    }
    return text.toString();
  }

  /** Refuses a vector that is not finite, or has not so many components unless that is negative. */
  public static void check(String metricName, float[] vector, int count) {
    if (count >= 0 && vector.length != count) {
      throw new IllegalArgumentException(
          metricName + ": expected " + count + " components, but got " + vector.length);
    }
    for (int i = 0; i < vector.length; i++) {
      if (!Float.isFinite(vector[i])) {
        throw new IllegalArgumentException(
            metricName + ": components must be finite, but component " + i + " is " + vector[i]);
      }
    }
  }

  /** Returns four bytes for each component. */
  public static byte[] encode(float[] vector) {
    ByteBuffer bytes = ByteBuffer.allocate(vector.length * Float.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(vector);
    return bytes.array();
  }

  /** Reads what {@link #encode} wrote. */
  public static float[] decode(byte[] bytes, int offset, int length) {
    float[] vector = new float[length / Float.BYTES];
    ByteBuffer.wrap(bytes, offset, length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(vector);
    return vector;
  }
}
