package org.lucenemetric.metric.internal.bits;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.metric.internal.Signature;

/**
 * A set whose members each flip one bit; the size is the number of members. Stored as one vInt, the
 * number of words.
 *
 * <p>Shared members cancel, so each differing bit stands for a member of just one set. Sets of
 * sizes a and b with d such members are at distance 2d / (a + b + d). The bounds are fractions
 * rounded by the same single division as distances, so they need no slack.
 *
 * @param whole whether every possible member has a bit to itself
 */
record SetSignature(Members members, int words, boolean whole) implements Signature {
  private static final int BITS_PER_MEMBER = 2;

  /** The members of encoded sets. */
  interface Members {
    /** Overwrites so many words of a row with a set's bits, and returns the set's size. */
    int fold(byte[] bytes, int offset, int length, long[] row, int at, int words);
  }

  /** Gives larger sets more words. The universe is the number of possible members. */
  record Fitter(Members members, int universe) implements Signature.Family {

    @Override
    public Signature fit(List<byte[]> sample) {
      long[] row = new long[1];
      long total = 0;
      for (byte[] value : sample) {
        total += members.fold(value, 0, value.length, row, 0, 1);
      }
      long wanted = BITS_PER_MEMBER * total / sample.size();
      return withWords(Signature.wordsFor(Math.min(universe, wanted)));
    }

    @Override
    public Signature read(DataInput in) throws IOException {
      return withWords(Signature.readWords(in));
    }

    private Signature withWords(int words) {
      return new SetSignature(members, words, universe <= words * Long.SIZE);
    }
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeVInt(words);
  }

  @Override
  public int sign(byte[] bytes, int offset, int length, long[] row, int at) {
    return members.fold(bytes, offset, length, row, at, words);
  }

  // For a given number of differing members, the distance is least if the value is the query with
  // those members added. If no value has that size, take the nearest size that one has.
  @Override
  public double minDistance(int missing, int extra, int querySize, int minSize, int maxSize) {
    int differing = missing + extra;
    int size = Math.max(minSize, Math.min(maxSize, querySize + differing));
    return distance(Math.max(differing, Math.abs(size - querySize)), querySize, size);
  }

  @Override
  public double maxDistance(int differing, int querySize, int minSize, int maxSize) {
    return whole ? distance(differing, querySize, minSize) : 1;
  }

  @Override
  public int maxDiffering(double limit, int querySize, int minSize, int maxSize) {
    if (limit >= 1) {
      return words * Long.SIZE;
    }
    if (minDistance(0, 0, querySize, minSize, maxSize) > limit) {
      return -1;
    }
    // Within the limit, differing <= limit * union. The union is at most both (querySize + maxSize
    // + differing) / 2 and querySize + differing; solve both for differing. Adding 1e-6 keeps
    // rounding from making the answer one too low, and minDistance then corrects one that is too
    // high.
    double most =
        limit * Math.min((querySize + (double) maxSize) / (2 - limit), querySize / (1 - limit));
    int differing = Math.min((int) (most + 1e-6), words * Long.SIZE);
    return minDistance(differing, 0, querySize, minSize, maxSize) > limit
        ? differing - 1
        : differing;
  }

  private static double distance(long differing, long size, long otherSize) {
    long twiceUnion = size + otherSize + differing;
    return Overlap.distance(Math.min(2 * differing, twiceUnion), twiceUnion);
  }
}
