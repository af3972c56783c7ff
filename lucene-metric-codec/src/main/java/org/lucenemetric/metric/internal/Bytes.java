package org.lucenemetric.metric.internal;

import org.apache.lucene.util.BitUtil;

/** Reads little-endian numbers and valid UTF-8 in place. */
public final class Bytes {
  private static final long HIGH_BITS = 0x8080808080808080L;

  private Bytes() {}

  /** Reads two bytes. */
  public static int unsignedShortAt(byte[] bytes, int at) {
    return Short.toUnsignedInt((short) BitUtil.VH_LE_SHORT.get(bytes, at));
  }

  /** Reads four bytes. */
  public static int intAt(byte[] bytes, int at) {
    return (int) BitUtil.VH_LE_INT.get(bytes, at);
  }

  /** Reads four bytes. */
  public static float floatAt(byte[] bytes, int at) {
    return (float) BitUtil.VH_LE_FLOAT.get(bytes, at);
  }

  /** Reads eight bytes. */
  public static double doubleAt(byte[] bytes, int at) {
    return (double) BitUtil.VH_LE_DOUBLE.get(bytes, at);
  }

  /** Reads eight bytes. */
  public static long longAt(byte[] bytes, int at) {
    return (long) BitUtil.VH_LE_LONG.get(bytes, at);
  }

  /** Reads fewer than eight bytes as the low end of a word. */
  public static long partialLongAt(byte[] bytes, int at, int count) {
    if (at + Long.BYTES <= bytes.length) {
      return longAt(bytes, at) & ((1L << (count * Byte.SIZE)) - 1);
    }
    long word = 0;
    for (int i = 0; i < count; i++) {
      word |= Byte.toUnsignedLong(bytes[at + i]) << (i * Byte.SIZE);
    }
    return word;
  }

  /** Counts the code points, eight bytes at a time. */
  public static int codePointCount(byte[] utf8, int offset, int length) {
    int end = offset + length;
    int at = offset;
    int count = length;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      count -= continuationBytes(longAt(utf8, at));
    }
    return count - continuationBytes(partialLongAt(utf8, at, end - at));
  }

  private static int continuationBytes(long word) {
    return Long.bitCount(word & ~(word << 1) & HIGH_BITS);
  }

  /** Returns the number of bytes in the sequence that starts with the given one. */
  public static int sequenceLength(byte lead) {
    return lead >= 0 ? 1 : Integer.numberOfLeadingZeros(~lead << 24);
  }

  /** Decodes the sequence that starts at the given index. */
  public static int codePointAt(byte[] utf8, int at) {
    byte lead = utf8[at];
    if (lead >= 0) {
      return lead;
    }
    int length = sequenceLength(lead);
    int codePoint = lead & (0x7F >> length);
    for (int i = 1; i < length; i++) {
      codePoint = (codePoint << 6) | (utf8[at + i] & 0x3F);
    }
    return codePoint;
  }

  /** Decodes a whole text. */
  public static int[] codePoints(byte[] utf8, int offset, int length) {
    int[] codePoints = new int[codePointCount(utf8, offset, length)];
    int at = offset;
    for (int i = 0; i < codePoints.length; i++) {
      codePoints[i] = codePointAt(utf8, at);
      at += sequenceLength(utf8[at]);
    }
    return codePoints;
  }
}
