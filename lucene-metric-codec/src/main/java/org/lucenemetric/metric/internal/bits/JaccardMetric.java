package org.lucenemetric.metric.internal.bits;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.util.StringHelper;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;

/**
 * Jaccard distance between sets of strings, which are compared exactly.
 *
 * <p>A set is encoded as the number of its tokens and then each token, as its length and its UTF-8.
 * Both numbers take two bytes, little-endian. Tokens are ordered by length and then by unsigned
 * bytes. A token's hash is the 32-bit Murmur3 hash of its UTF-8, seeded with 0.
 */
public final class JaccardMetric extends TokenSetMetric {
  public static final JaccardMetric INSTANCE = new JaccardMetric();

  private JaccardMetric() {
    super("jaccard");
  }

  @Override
  public byte[] encode(Set<String> value) {
    byte[][] tokens = new byte[value.size()][];
    int count = 0;
    long size = Short.BYTES;
    for (String token : value) {
      tokens[count] = utf8(token);
      size += Short.BYTES + tokens[count++].length;
    }
    checkSize(
        size, "; jaccard:hashed holds " + HashedJaccardMetric.MAX_TOKENS + " tokens of any length");
    Arrays.sort(tokens, (a, b) -> compare(a, 0, a.length, b, 0, b.length));
    ByteBuffer out = ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN);
    out.putShort((short) count);
    for (byte[] token : tokens) {
      out.putShort((short) token.length).put(token);
    }
    return out.array();
  }

  @Override
  public Set<String> decode(byte[] bytes, int offset, int length) {
    Set<String> tokens = new TreeSet<>();
    for (int at = offset + Short.BYTES; at < offset + length; at = nextToken(bytes, at)) {
      tokens.add(new String(bytes, at + Short.BYTES, Bytes.unsignedShortAt(bytes, at), UTF_8));
    }
    return Collections.unmodifiableSet(tokens);
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    byte[] from = Arrays.copyOfRange(bytes, offset, offset + length);
    return (to, at, size, limit) -> merge(from, to, at, limit);
  }

  private static double merge(byte[] a, byte[] b, int offset, double limit) {
    int leftInA = Bytes.unsignedShortAt(a, 0);
    int leftInB = Bytes.unsignedShortAt(b, offset);
    int total = leftInA + leftInB;
    int needed = minShared(total, limit);
    int shared = 0;
    int inA = Short.BYTES;
    int inB = offset + Short.BYTES;
    while (leftInA > 0 && leftInB > 0) {
      if (shared + Math.min(leftInA, leftInB) < needed) {
        return BEYOND;
      }
      int lengthA = Bytes.unsignedShortAt(a, inA);
      int lengthB = Bytes.unsignedShortAt(b, inB);
      int order = compare(a, inA + Short.BYTES, lengthA, b, inB + Short.BYTES, lengthB);
      if (order <= 0) {
        inA += Short.BYTES + lengthA;
        leftInA--;
      }
      if (order >= 0) {
        inB += Short.BYTES + lengthB;
        leftInB--;
      }
      shared += order == 0 ? 1 : 0;
    }
    return Overlap.distance(total - 2L * shared, total - (long) shared);
  }

  private static int compare(byte[] a, int inA, int lengthA, byte[] b, int inB, int lengthB) {
    return lengthA != lengthB
        ? lengthA - lengthB
        : Arrays.compareUnsigned(a, inA, inA + lengthA, b, inB, inB + lengthB);
  }

  private static int nextToken(byte[] bytes, int at) {
    return at + Short.BYTES + Bytes.unsignedShortAt(bytes, at);
  }

  @Override
  public int size(byte[] bytes, int offset, int length) {
    return Bytes.unsignedShortAt(bytes, offset);
  }

  @Override
  int[] hashes(byte[] bytes, int offset, int length) {
    int[] hashes = new int[size(bytes, offset, length)];
    int token = offset + Short.BYTES;
    for (int i = 0; i < hashes.length; i++, token = nextToken(bytes, token)) {
      int size = Bytes.unsignedShortAt(bytes, token);
      hashes[i] = StringHelper.murmurhash3_x86_32(bytes, token + Short.BYTES, size, 0);
    }
    return hashes;
  }
}
