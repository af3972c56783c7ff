package org.lucenemetric.metric.internal.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;

/**
 * The number of positions at which two texts' code points differ, counting each position that only
 * the longer has.
 */
public final class MismatchMetric extends TextMetric {
  public static final MismatchMetric INSTANCE = new MismatchMetric();

  private static final long LOW_BITS = 0x7F7F_7F7F_7F7F_7F7FL;

  private MismatchMetric() {
    super("mismatches", false);
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    byte[] from = Arrays.copyOfRange(bytes, offset, offset + length);
    int[] letters = letters(bytes, offset, length);
    return (to, at, size, limit) -> {
      int count = Bytes.codePointCount(to, at, size);
      int shared = Math.min(letters.length, count);
      int gap = Math.abs(letters.length - count);
      return letters.length == length && count == size
          ? gap + inAscii(from, to, at, shared, limit - gap)
          : gap + inUtf8(letters, to, at, shared, limit - gap);
    };
  }

  /** Compares eight letters at a time. */
  private static int inAscii(byte[] from, byte[] to, int offset, int count, double limit) {
    int whole = count - count % Long.BYTES;
    int rest = count - whole;
    int differing =
        differingBytes(
            Bytes.partialLongAt(from, whole, rest), Bytes.partialLongAt(to, offset + whole, rest));
    for (int i = 0; i < whole && differing <= limit; i += Long.BYTES) {
      differing += differingBytes(Bytes.longAt(from, i), Bytes.longAt(to, offset + i));
    }
    return differing;
  }

  // No ASCII byte has its top bit set, and adding 0x7F carries into that bit unless the byte is 0.
  private static int differingBytes(long a, long b) {
    return Long.bitCount(((a ^ b) + LOW_BITS) & ~LOW_BITS);
  }

  private static int inUtf8(int[] from, byte[] to, int offset, int count, double limit) {
    int differing = 0;
    int at = offset;
    for (int i = 0; i < count && differing <= limit; i++) {
      differing += from[i] == Bytes.codePointAt(to, at) ? 0 : 1;
      at += Bytes.sequenceLength(to[at]);
    }
    return differing;
  }

  @Override
  public Signature.Family signatures() {
    return new PositionSignature.Fitter(this);
  }

  @Override
  public Keys.Family keys() {
    return new PieceFitter(this, PieceKeys.Edits.IN_PLACE);
  }

  /** The signature already tells where the letters are. */
  @Override
  protected @Nullable Sketch sketch() {
    return null;
  }

  @Override
  public double callCost(int length, double limit) {
    return 5 + length * Costs.WORD;
  }
}
