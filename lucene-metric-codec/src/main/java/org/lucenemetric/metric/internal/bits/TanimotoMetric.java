package org.lucenemetric.metric.internal.bits;

import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;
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
}
