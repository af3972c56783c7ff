package org.lucenemetric.metric.internal;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.jspecify.annotations.Nullable;

/**
 * A map from values to a few words of bits and a size, from which popcounts bound the metric.
 *
 * <p>The bounds speak of a query and any value whose size is from {@code minSize} to {@code
 * maxSize}. They hold against {@code Metric.distance} as it rounds, for values that the signature
 * was not fitted to as well. Instances are immutable. Indexes store what {@link #sign} gives, so it
 * must be the same on every JVM and in every release.
 */
public interface Signature {

  /** The most words that a signature may have. */
  int MAX_WORDS = 8;

  /** Fits and reads the signatures of one metric. */
  interface Family {

    /** Returns the signature that best tells apart values like the sample, which is not empty. */
    Signature fit(List<byte[]> sample);

    /** Reads what {@link Signature#write} wrote. */
    Signature read(DataInput in) throws IOException;
  }

  /** Returns the fewest words that hold so many bits, or the most that are allowed. */
  static int wordsFor(long bits) {
    int words = 1;
    while (words < MAX_WORDS && words * (long) Long.SIZE < bits) {
      words *= 2;
    }
    return words;
  }

  /** Reads a number of words, and refuses one that no signature can have. */
  static int readWords(DataInput in) throws IOException {
    int words = Checked.readBetween(in, "word count", 1, MAX_WORDS);
    if (Integer.bitCount(words) != 1) {
      throw new CorruptIndexException("a signature cannot have " + words + " words", in);
    }
    return words;
  }

  /** Writes this signature's parameters. */
  void write(DataOutput out) throws IOException;

  /** Returns the number of words: 1, 2, 4 or 8. */
  int words();

  /** Overwrites {@link #words} words from {@code at} with a value's bits, and returns its size. */
  int sign(byte[] bytes, int offset, int length, long[] words, int at);

  /**
   * Returns a lower bound on the distance to a value that lacks at least {@code missing} of the
   * query's bits and has at least {@code extra} bits that the query lacks.
   */
  double minDistance(int missing, int extra, int querySize, int minSize, int maxSize);

  /**
   * Returns an upper bound on the distance to a value whose signature differs from the query's in
   * at most {@code differing} bits.
   */
  double maxDistance(int differing, int querySize, int minSize, int maxSize);

  /**
   * Returns whether a search should read only the bits that the query has. That needs two things: a
   * value sets at most {@code size} bits, and {@link #minDistance} is nearly as high with {@code
   * extra} taken as 0 as with its true value.
   */
  default boolean isOneSided() {
    return false;
  }

  /**
   * Returns the most bits in which the signature of a value within {@code limit} can differ from
   * the query's, counting only missing bits if it {@link #isOneSided}; negative if there can be no
   * such value. The limit may be infinite or negative.
   */
  int maxDiffering(double limit, int querySize, int minSize, int maxSize);

  /**
   * Returns the number of longs in a value, if it is a whole number of them and the distance is the
   * number of differing bits; and 0 otherwise. Such values need no rows beside themselves.
   */
  default int codeWords() {
    return 0;
  }

  /** Returns the sketch that goes with each one-sided signature, if there is one. */
  default @Nullable Sketch sketch() {
    return null;
  }
}
