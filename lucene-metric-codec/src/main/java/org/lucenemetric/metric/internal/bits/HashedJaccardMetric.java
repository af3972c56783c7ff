package org.lucenemetric.metric.internal.bits;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.util.StringHelper;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;

/**
 * Jaccard distance between the sets of the tokens' 32-bit hashes.
 *
 * <p>A set is encoded as its distinct hashes, as little-endian ints in ascending order. A token's
 * hash is the Murmur3 hash of its UTF-8, seeded with 0. Decoding writes each hash as {@code #} and
 * eight lower-case hex digits, and a token of that form stands for that hash, so a decoded value
 * can be indexed or sought again.
 */
public final class HashedJaccardMetric extends TokenSetMetric {
  public static final HashedJaccardMetric INSTANCE = new HashedJaccardMetric();

  static final int MAX_TOKENS = MAX_BYTES / Integer.BYTES;

  private HashedJaccardMetric() {
    super("jaccard:hashed");
  }

  @Override
  public byte[] encode(Set<String> value) {
    int[] hashes = value.stream().mapToInt(this::hash).distinct().toArray();
    if (hashes.length > MAX_TOKENS) {
      throw invalid(
          "a set may have at most "
              + MAX_TOKENS
              + " tokens, but this has "
              + hashes.length
              + "; split the text, or sample its tokens with MinHash");
    }
    return encodeHashes(hashes);
  }

  /** Encodes a set of distinct hashes, which it sorts in place. */
  public static byte[] encodeHashes(int[] hashes) {
    Arrays.sort(hashes);
    ByteBuffer out = ByteBuffer.allocate(hashes.length * Integer.BYTES);
    out.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(hashes);
    return out.array();
  }

  private int hash(String token) {
    byte[] bytes = utf8(token);
    return isHash(token)
        ? HexFormat.fromHexDigits(token, 1, token.length())
        : StringHelper.murmurhash3_x86_32(bytes, 0, bytes.length, 0);
  }

  private static boolean isHash(String token) {
    return token.length() == 9
        && token.charAt(0) == '#'
        && token.chars().skip(1).allMatch(c -> (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f'));
  }

  @Override
  public Set<String> decode(byte[] bytes, int offset, int length) {
    Set<String> tokens = new TreeSet<>();
    for (int hash : stored(bytes, offset, length)) {
      tokens.add("#" + HexFormat.of().toHexDigits(hash));
    }
    return Collections.unmodifiableSet(tokens);
  }

  private int[] stored(byte[] bytes, int offset, int length) {
    int[] hashes = new int[size(bytes, offset, length)];
    Arrays.setAll(hashes, i -> Bytes.intAt(bytes, offset + i * Integer.BYTES));
    return hashes;
  }

  @Override
  public int size(byte[] bytes, int offset, int length) {
    return length / Integer.BYTES;
  }

  /** Mixes the stored hashes again, since those that users spell out may be small numbers. */
  @Override
  int[] hashes(byte[] bytes, int offset, int length) {
    int[] hashes = stored(bytes, offset, length);
    Arrays.setAll(hashes, i -> Integer.rotateLeft(hashes[i] * 0x9E3779B1, 15) * 0x85EBCA6B);
    return hashes;
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    int[] from = stored(bytes, offset, length);
    return (to, at, toLength, limit) -> merge(from, to, at, size(to, at, toLength), limit);
  }

  private static double merge(int[] a, byte[] b, int offset, int sizeOfB, double limit) {
    int total = a.length + sizeOfB;
    int needed = minShared(total, limit);
    int shared = 0;
    for (int inA = 0, inB = 0; inA < a.length && inB < sizeOfB; ) {
      if (shared + Math.min(a.length - inA, sizeOfB - inB) < needed) {
        return BEYOND;
      }
      int x = a[inA];
      int y = Bytes.intAt(b, offset + inB * Integer.BYTES);
      inA += x <= y ? 1 : 0;
      inB += x >= y ? 1 : 0;
      shared += x == y ? 1 : 0;
    }
    return Overlap.distance(total - 2L * shared, total - (long) shared);
  }
}
