package org.lucenemetric.metric.internal.bits;

import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.metric.internal.Signature;

/** Jaccard distance between the sets of bits that are on. */
public final class TanimotoMetric extends BitsMetric {

  /** Creates the metric for codes of so many bits. */
  public TanimotoMetric(int bits) {
    super("tanimoto", bits);
  }

  @Override
  public double radiusForSimilarity(double minSimilarity) {
    checkSimilarity(minSimilarity, 0);
    return Overlap.radiusFor(minSimilarity);
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    long[] words = wholeWords(bytes, offset);
    long tail = tail(bytes, offset);
    return (to, at, size, limit) -> {
      long other = tail(to, at);
      int differing = Long.bitCount(tail ^ other);
      int union = Long.bitCount(tail | other);
      for (int i = 0; i < words.length; i++) {
        other = Bytes.longAt(to, at + i * Long.BYTES);
        differing += Long.bitCount(words[i] ^ other);
        union += Long.bitCount(words[i] | other);
      }
      return Overlap.distance(differing, union);
    };
  }

  @Override
  public Signature.Family signatures() {
    return new SetSignature.Fitter(
        (bytes, offset, length, row, at, words) -> fold(bytes, offset, row, at, words),
        width * Byte.SIZE);
  }

  @Override
  public Keys.Family keys() {
    return new MemberKeys.Fitter(new SetBits(), width * Byte.SIZE);
  }

  /** The key of a bit that is on is its number, counted from the low bit of the first byte. */
  private static final class SetBits implements MemberKeys.Members {
    @Override
    public int size(byte[] bytes, int offset, int length) {
      int size = 0;
      for (int i = offset; i < offset + length; i++) {
        size += Integer.bitCount(bytes[i] & 0xFF);
      }
      return size;
    }

    @Override
    public int[] keys(byte[] bytes, int offset, int length, int count) {
      int[] keys = new int[size(bytes, offset, length)];
      int size = 0;
      for (int i = 0; i < length; i++) {
        for (int bits = bytes[offset + i] & 0xFF; bits != 0; bits &= bits - 1) {
          keys[size++] = i * Byte.SIZE + Integer.numberOfTrailingZeros(bits);
        }
      }
      return keys;
    }
  }
}
