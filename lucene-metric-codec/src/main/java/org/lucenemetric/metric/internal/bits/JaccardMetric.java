package org.lucenemetric.metric.internal.bits;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.util.StringHelper;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.metric.internal.Signature;

/**
 * Jaccard distance between sets of strings, which are compared exactly.
 *
 * <p>A set is encoded as the number of its tokens and then each token, as its length and its UTF-8.
 * Both numbers take two bytes, little-endian. Tokens are ordered by length and then by unsigned
 * bytes. In a signature, a token flips the bit that its 32-bit Murmur3 hash, seeded with 0, picks.
 * The same hash picks its key.
 */
public final class JaccardMetric extends BuiltInMetric<Set<String>> {
  public static final JaccardMetric INSTANCE = new JaccardMetric();

  private JaccardMetric() {
    super("jaccard");
  }

  @Override
  protected Set<String> read(String text) {
    return TokenSyntax.parse(text);
  }

  @Override
  public String format(Set<String> value) {
    return TokenSyntax.format(value);
  }

  @Override
  public double radiusForSimilarity(double minSimilarity) {
    checkSimilarity(minSimilarity, 0);
    return Overlap.radiusFor(minSimilarity);
  }

  @Override
  public byte[] encode(Set<String> value) {
    byte[][] tokens = new byte[value.size()][];
    int count = 0;
    long size = Short.BYTES;
    for (String token : value) {
      if (token == null) {
        throw invalid("a token is null");
      }
      checkSurrogates(token);
      tokens[count] = token.getBytes(UTF_8);
      size += Short.BYTES + tokens[count++].length;
    }
    checkSize(size);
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
    // Solves the distance for the shared tokens; rounding down errs towards going on.
    int needed = limit >= 1 ? 0 : (int) (total * (1 - limit) / (2 - limit));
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
  public Signature.Family signatures() {
    return new SetSignature.Fitter(JaccardMetric::fold, Integer.MAX_VALUE);
  }

  private static int fold(byte[] bytes, int offset, int length, long[] row, int at, int words) {
    Arrays.fill(row, at, at + words, 0);
    for (int token = offset + Short.BYTES;
        token < offset + length;
        token = nextToken(bytes, token)) {
      int hash = hash(bytes, token);
      row[at + ((hash >>> 6) & (words - 1))] ^= 1L << hash;
    }
    return Bytes.unsignedShortAt(bytes, offset);
  }

  @Override
  public boolean isCostly(int length) {
    return length > 256;
  }

  private static int hash(byte[] bytes, int token) {
    int size = Bytes.unsignedShortAt(bytes, token);
    return StringHelper.murmurhash3_x86_32(bytes, token + Short.BYTES, size, 0);
  }

  @Override
  public Keys.Family keys() {
    return new MemberKeys.Fitter(new Tokens(), 0);
  }

  private static final class Tokens implements MemberKeys.Members {
    @Override
    public int size(byte[] bytes, int offset, int length) {
      return Bytes.unsignedShortAt(bytes, offset);
    }

    @Override
    public int[] keys(byte[] bytes, int offset, int length, int count) {
      int[] keys = new int[size(bytes, offset, length)];
      int token = offset + Short.BYTES;
      for (int i = 0; i < keys.length; i++, token = nextToken(bytes, token)) {
        keys[i] = Keys.ofHash(hash(bytes, token), count);
      }
      return keys;
    }
  }
}
