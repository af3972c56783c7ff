package org.lucenemetric.metric.internal.bits;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Set;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.metric.internal.Signature;

/**
 * Jaccard distance between sets of strings, however they are encoded. A token's 32-bit hash picks
 * the bit that it flips in a signature, and its key.
 */
public abstract class TokenSetMetric extends BuiltInMetric<Set<String>>
    implements MemberKeys.Members {
  TokenSetMetric(String name) {
    super(name);
  }

  /** Returns a well mixed hash of each token of an encoded set. */
  abstract int[] hashes(byte[] bytes, int offset, int length);

  @Override
  protected final Set<String> read(String text) {
    return TokenSyntax.parse(text);
  }

  @Override
  public final String format(Set<String> value) {
    return TokenSyntax.format(value);
  }

  @Override
  public final double radiusForSimilarity(double minSimilarity) {
    checkSimilarity(minSimilarity, 0);
    return Overlap.radiusFor(minSimilarity);
  }

  /** Returns a token in UTF-8, or refuses one that has no such form. */
  final byte[] utf8(String token) {
    if (token == null) {
      throw invalid("a token is null");
    }
    checkSurrogates(token);
    return token.getBytes(UTF_8);
  }

  /**
   * Returns a number of tokens that two sets must share to be within the limit, if their sizes add
   * up to {@code total}. It is rounded down, so it is never too high.
   */
  static int minShared(int total, double limit) {
    return limit >= 1 ? 0 : (int) (total * (1 - limit) / (2 - limit));
  }

  @Override
  public final Signature.Family signatures() {
    return new SetSignature.Fitter(this::fold, Integer.MAX_VALUE);
  }

  private int fold(byte[] bytes, int offset, int length, long[] row, int at, int words) {
    Arrays.fill(row, at, at + words, 0);
    int[] hashes = hashes(bytes, offset, length);
    for (int hash : hashes) {
      row[at + ((hash >>> 6) & (words - 1))] ^= 1L << hash;
    }
    return hashes.length;
  }

  @Override
  public final double callCost(int length, double limit) {
    return 20 + 0.6 * length;
  }

  @Override
  public final Keys.Family keys() {
    return new MemberKeys.Fitter(this, 0);
  }

  @Override
  public final int[] keys(byte[] bytes, int offset, int length, int count) {
    int[] keys = hashes(bytes, offset, length);
    Arrays.setAll(keys, i -> Keys.ofHash(keys[i], count));
    return keys;
  }
}
