package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/**
 * A shorter way to store values that are all arrays of floats of one length, where every float is
 * exactly a byte or a half float. It goes by the bits alone, so it needs no metric, and reading
 * gives back the very bytes that were written.
 */
public enum Narrowing {
  /** Values are stored as they are. */
  NONE(Float.BYTES),
  /** Whole numbers from 0 to 255. */
  UNSIGNED_BYTES(1),
  /** Whole numbers from -128 to 127. */
  SIGNED_BYTES(1),
  /** Finite IEEE 754 half floats. */
  HALF_FLOATS(2);

  /** Values of fewer bytes than this are not narrowed, as that would save next to nothing. */
  private static final int MIN_LENGTH = 8 * Float.BYTES;

  private static final int MANTISSA_BITS = 10;
  private static final int INFINITE_HALF = 0x7c00;

  /** The value of a half float's lowest bit, by its sign and exponent. */
  private static final float[] HALF_UNITS = halfUnits();

  private final int width;

  Narrowing(int width) {
    this.width = width;
  }

  private static float[] halfUnits() {
    float[] units = new float[64];
    for (int i = 0; i < units.length; i++) {
      units[i] = Math.scalb(i < 32 ? 1f : -1f, Math.max(1, i % 32) - 25);
    }
    return units;
  }

  /** Returns the shortest way to store all the values. */
  public static Narrowing of(Values values) throws IOException {
    return of(values, 1);
  }

  /** Predicts what {@link #of} will return, from about 64 of the values. */
  public static Narrowing guess(Values values) throws IOException {
    return of(values, 1 + values.size() / 64);
  }

  /**
   * Tests every {@code stride}-th value, from the last. Floats with zero low bytes sort first and
   * are the likeliest to fit, so a misfit is found sooner from the end.
   */
  private static Narrowing of(Values values, int stride) throws IOException {
    int length = values.maxLength();
    if (length >= MIN_LENGTH && length % Float.BYTES == 0 && values.meanLength() == length) {
      for (Narrowing narrowing : List.of(UNSIGNED_BYTES, SIGNED_BYTES, HALF_FLOATS)) {
        int ord = values.size() - 1;
        while (ord >= 0 && narrowing.holds(values.get(ord))) {
          ord -= stride;
        }
        if (ord < 0) {
          return narrowing;
        }
      }
    }
    return NONE;
  }

  private boolean holds(BytesRef value) {
    for (int at = 0; at < value.length; at += Float.BYTES) {
      int bits = (int) BitUtil.VH_LE_INT.get(value.bytes, value.offset + at);
      if (decode(encode(Float.intBitsToFloat(bits))) != bits) {
        return false;
      }
    }
    return true;
  }

  private int encode(float component) {
    if (this != HALF_FLOATS) {
      return (int) component & 0xff;
    }
    int exponent = Math.max(-14, Math.min(15, Math.getExponent(component)));
    int digits =
        (int) (Math.abs(component) * Float.intBitsToFloat((127 + MANTISSA_BITS - exponent) << 23));
    // The leading 1 of a normal number carries into the exponent.
    int magnitude = Math.min(INFINITE_HALF - 1, ((exponent + 14) << MANTISSA_BITS) + digits);
    return (Float.floatToRawIntBits(component) >>> 16 & 0x8000) | (magnitude & 0x7fff);
  }

  private int decode(int code) {
    return this == HALF_FLOATS
        ? ofHalf(code)
        : Float.floatToRawIntBits((float) (this == SIGNED_BYTES ? (byte) code : code));
  }

  private static int ofHalf(int half) {
    int leadingOne = Math.min(half & INFINITE_HALF, 1 << MANTISSA_BITS);
    int digits = leadingOne | (half & ((1 << MANTISSA_BITS) - 1));
    return Float.floatToRawIntBits(digits * HALF_UNITS[half >>> MANTISSA_BITS]);
  }

  /** Returns the bytes that values of the given length take when stored. */
  public int storedLength(int length) {
    return this == NONE ? length : length / Float.BYTES * width;
  }

  /** Shortens a value in place, and returns it. */
  BytesRef narrow(BytesRef value) {
    for (int i = 0; this != NONE && i < value.length / Float.BYTES; i++) {
      int code =
          encode((float) BitUtil.VH_LE_FLOAT.get(value.bytes, value.offset + i * Float.BYTES));
      for (int part = 0; part < width; part++) {
        value.bytes[value.offset + i * width + part] = (byte) (code >>> (part * Byte.SIZE));
      }
    }
    value.length = storedLength(value.length);
    return value;
  }

  /**
   * Restores {@code length} bytes of floats from index {@code at}, given their stored form at the
   * end of that range.
   */
  void widen(byte[] bytes, int at, int length) {
    int count = length / Float.BYTES;
    int from = at + length - storedLength(length);
    if (this == HALF_FLOATS) {
      for (int i = 0; i < count; i++) {
        int half = Short.toUnsignedInt((short) BitUtil.VH_LE_SHORT.get(bytes, from + 2 * i));
        BitUtil.VH_LE_INT.set(bytes, at + i * Float.BYTES, ofHalf(half));
      }
    } else if (this != NONE) {
      ByteWidener.BEST.widen(bytes, from, at, count, this == SIGNED_BYTES);
    }
  }

  @SuppressWarnings("EnumOrdinal") // the order of the constants is part of the format
  void writeMeta(DataOutput meta) throws IOException {
    meta.writeVInt(ordinal());
  }

  static Narrowing readMeta(DataInput meta) throws IOException {
    return values()[Checked.readBetween(meta, "kind of narrowing", 0, values().length - 1)];
  }
}
