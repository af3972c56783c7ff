package org.lucenemetric.metric.internal.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.util.packed.PackedInts;
import org.lucenemetric.metric.internal.Keys;

/**
 * Fits {@link PieceKeys}: the weight of a place is the information, in bits, that its letter gives
 * about a text.
 */
public record PieceFitter(TextMetric metric, PieceKeys.Edits edits, int tagBits)
    implements Keys.Family {
  private static final int TAG_BITS = 24;

  /** The keys of {@code damerau} for single words, whose few letters need fewer bits in a tag. */
  public static final Keys.Family FOR_WORDS =
      new PieceFitter(EditMetric.DAMERAU, PieceKeys.Edits.WITH_SWAPS, 18);

  /** A search within r edits needs r + 1 pieces, and most searches are within 2. */
  private static final int MIN_PIECES = 3;

  /**
   * More pieces serve wider radii, but have longer lists. Cut only so many that a list has about
   * 2^7 points.
   */
  private static final int LIST_BITS = 7;

  /**
   * Beyond the least number, cut at most one piece for this many letters, so that the lists stay
   * small beside the texts.
   */
  private static final int LETTERS_PER_PIECE = 12;

  PieceFitter(TextMetric metric, PieceKeys.Edits edits) {
    this(metric, edits, TAG_BITS);
  }

  @Override
  public Keys read(DataInput in) throws IOException {
    return PieceKeys.read(metric, edits, in);
  }

  @Override
  public Keys fit(List<byte[]> sample, int points) {
    List<int[]> texts = sample.stream().map(text -> metric.letters(text, 0, text.length)).toList();
    int longest = texts.stream().mapToInt(text -> text.length).max().orElse(0);
    int[] weights = new int[Math.min(longest, PieceKeys.MAX_WEIGHTS)];
    Arrays.setAll(weights, place -> weigh(texts, place));

    int usual = (int) texts.stream().mapToInt(text -> text.length).average().orElse(0);
    int bits = Arrays.stream(weights).limit(usual).sum() / PieceKeys.WEIGHT_PER_BIT;
    int most = Math.min(PieceKeys.MAX_PIECES, MIN_PIECES + usual / LETTERS_PER_PIECE);
    // As a long, since older releases of Lucene 10 have no overload for an int.
    int bitsEach = Math.max(1, PackedInts.bitsRequired((long) points) - LIST_BITS);
    int pieces = Math.max(MIN_PIECES, Math.min(most, bits / bitsEach));
    int count = pieces * Keys.countForHashing(points);
    return new PieceKeys(metric, edits, count, pieces, tagBits, weights);
  }

  /**
   * Returns the weight of a place: log2 of the number of pairs of texts that have the same letter
   * just before it, over the number of those that also have the same letter at it. If texts start
   * with one of a few long stems, only the first letter in which the stems differ then has any
   * weight.
   */
  private static int weigh(List<int[]> texts, int place) {
    long[] pairs =
        texts.stream()
            .filter(text -> text.length > place)
            .mapToLong(text -> (place == 0 ? 0 : (long) text[place - 1] << 32) | text[place])
            .sorted()
            .toArray();
    // Adding 4 and 1 gives a weight of two bits to a place that too few texts reach to tell.
    double odds = (agreeing(pairs, 32) + 4.0) / (agreeing(pairs, 0) + 1.0);
    return (int) Math.round(PieceKeys.WEIGHT_PER_BIT * StrictMath.log(odds) / StrictMath.log(2));
  }

  /**
   * Counts the pairs of sorted numbers that are equal once their lowest {@code lowBits} are
   * dropped.
   */
  private static long agreeing(long[] sorted, int lowBits) {
    long pairs = 0;
    for (int i = 1, earlier = 0; i < sorted.length; i++) {
      earlier = sorted[i] >>> lowBits == sorted[i - 1] >>> lowBits ? earlier + 1 : 0;
      pairs += earlier;
    }
    return pairs;
  }
}
