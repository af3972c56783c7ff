package org.lucenemetric.sprawl.internal.store;

/** Two floats in a long, as a file's longs are read. */
public final class FloatPairs {
  private FloatPairs() {}

  /** Returns the long that holds two floats. */
  public static long pair(float low, float high) {
    return (long) Float.floatToRawIntBits(high) << 32
        | Integer.toUnsignedLong(Float.floatToRawIntBits(low));
  }

  /** Returns the float in the low half, which comes first in the file. */
  public static float low(long pair) {
    return Float.intBitsToFloat((int) pair);
  }

  /** Returns the float in the high half. */
  public static float high(long pair) {
    return Float.intBitsToFloat((int) (pair >>> 32));
  }
}
