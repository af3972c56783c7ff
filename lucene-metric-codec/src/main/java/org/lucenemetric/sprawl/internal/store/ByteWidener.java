package org.lucenemetric.sprawl.internal.store;

import java.util.stream.IntStream;
import org.apache.lucene.util.BitUtil;
import org.lucenemetric.metric.internal.Vectorization;

/**
 * Turns bytes into the floats of the same value. Searches of narrowed vectors spend much of their
 * time here.
 */
interface ByteWidener {
  /** The fastest implementation that this JVM can run. */
  ByteWidener BEST = Vectorization.choose(ByteWidener.class, new Plain(), ByteWidener::works);

  /**
   * Writes the little-endian floats for some bytes of an array to an earlier place in it. The two
   * may overlap, so long as they end together.
   */
  void widen(byte[] bytes, int from, int to, int count, boolean signed);

  /** Runs the loop once, so that a changed API fails here and not in a search. */
  private static boolean works(ByteWidener candidate) {
    byte[] bytes = new byte[64];
    bytes[48] = -1;
    candidate.widen(bytes, 48, 0, 16, false);
    return (float) BitUtil.VH_LE_FLOAT.get(bytes, 0) == 255;
  }

  /** Plain Java, which looks the floats up and stores two at a time. */
  final class Plain implements ByteWidener {
    private static final int[] UNSIGNED =
        IntStream.range(0, 256).map(i -> Float.floatToRawIntBits((float) i)).toArray();
    private static final int[] SIGNED =
        IntStream.range(0, 256).map(i -> Float.floatToRawIntBits((byte) i)).toArray();

    @Override
    public void widen(byte[] bytes, int from, int to, int count, boolean signed) {
      int[] table = signed ? SIGNED : UNSIGNED;
      int i = 0;
      for (; i + 4 <= count; i += 4) {
        int four = (int) BitUtil.VH_LE_INT.get(bytes, from + i);
        BitUtil.VH_LE_LONG.set(bytes, to + i * Float.BYTES, twoFloats(table, four));
        BitUtil.VH_LE_LONG.set(bytes, to + (i + 2) * Float.BYTES, twoFloats(table, four >>> 16));
      }
      for (; i < count; i++) {
        BitUtil.VH_LE_INT.set(bytes, to + i * Float.BYTES, table[bytes[from + i] & 0xff]);
      }
    }

    private static long twoFloats(int[] table, int bytes) {
      return Integer.toUnsignedLong(table[bytes & 0xff]) | (long) table[bytes >>> 8 & 0xff] << 32;
    }
  }
}
