package org.lucenemetric.metric.internal.bits;

import java.util.Arrays;
import java.util.HexFormat;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Costs;

/** A metric over bit strings of one width. A value is its own encoding, and is written as hex. */
abstract class BitsMetric extends BuiltInMetric<byte[]> {
  /** The number of bytes in a value. */
  final int width;

  BitsMetric(String family, int bits) {
    super(memberName(family, "bits", bits, MAX_BYTES * Byte.SIZE));
    this.width = (bits + Byte.SIZE - 1) / Byte.SIZE;
  }

  @Override
  protected byte[] read(String text) {
    String hex = text.strip();
    if (hex.length() != 2 * width) {
      throw new IllegalArgumentException(
          "expected " + 2 * width + " hex digits, but got " + hex.length());
    }
    return HexFormat.of().parseHex(hex);
  }

  @Override
  public final String format(byte[] value) {
    return HexFormat.of().formatHex(value);
  }

  @Override
  public final byte[] encode(byte[] value) {
    if (value.length != width) {
      throw invalid("expected " + width + " bytes, but got " + value.length);
    }
    return value.clone();
  }

  @Override
  public final byte[] decode(byte[] bytes, int offset, int length) {
    return Arrays.copyOfRange(bytes, offset, offset + length);
  }

  /** Returns the whole little-endian words of a value. */
  final long[] wholeWords(byte[] bytes, int offset) {
    long[] words = new long[width / Long.BYTES];
    for (int i = 0; i < words.length; i++) {
      words[i] = Bytes.longAt(bytes, offset + i * Long.BYTES);
    }
    return words;
  }

  /** Returns the bytes after the whole words. */
  final long tail(byte[] bytes, int offset) {
    int count = width % Long.BYTES;
    return count == 0 ? 0 : Bytes.partialLongAt(bytes, offset + width - count, count);
  }

  /**
   * XORs word i of a value into word i mod {@code words} of a row, and returns the value's
   * popcount. Folded values differ in no more bits than the values do.
   */
  final int fold(byte[] bytes, int offset, long[] row, int at, int words) {
    Arrays.fill(row, at, at + words, 0);
    int whole = width / Long.BYTES;
    long tail = tail(bytes, offset);
    row[at + (whole & (words - 1))] = tail;
    int ones = Long.bitCount(tail);
    for (int i = 0; i < whole; i++) {
      long word = Bytes.longAt(bytes, offset + i * Long.BYTES);
      row[at + (i & (words - 1))] ^= word;
      ones += Long.bitCount(word);
    }
    return ones;
  }

  @Override
  public final double callCost(int length, double limit) {
    return 3 + 2 * Costs.WORD * length / Long.BYTES;
  }
}
