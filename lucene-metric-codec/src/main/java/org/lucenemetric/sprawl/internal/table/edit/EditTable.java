package org.lucenemetric.sprawl.internal.table.edit;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.text.LetterCodes;

/**
 * Fills the table of edit distances between one query and many stored texts at once, with a bit of
 * each long for each text. The table has a row for each letter of the query, and a column for each
 * place in the texts. It compares {@link LetterCodes}, so what it gives are lower bounds. One
 * thread only.
 */
public abstract class EditTable {
  /** The cost of one cell for all the texts, in the units of {@link Costs}. */
  static final double CELL_COST = Costs.WORD;

  private final EditRows rows;
  private boolean filled;

  EditTable(IndexInput data) {
    this.rows = new EditRows(data);
  }

  /** Prepares to compare texts with an encoded query. The table moves the input, the whole file. */
  public static EditTable of(LetterCodes letters, byte[] query, IndexInput data) {
    int[] codes = letters.of(query, 0, query.length);
    int[] words = letters.wordLengths(query);
    return words != null
        ? new WordTable(codes, words, data)
        : new BandTable(EditLoops.BEST, codes, letters.swaps(), data);
  }

  /** Turns to the {@link EditRows} of a bucket. */
  public final void open(long position, int count) {
    rows.open(position, count);
  }

  /**
   * Returns the texts to try, with a long for each of the stripes that are taken at once. After
   * {@link #narrow} it holds those that may be within the limit.
   */
  public abstract long[] live();

  /**
   * Drops live texts whose distance is above a limit, unless there are so few that measuring them
   * is cheaper.
   *
   * @param stripe the first of the stripes, a multiple of their number
   * @param shortest the length of their shortest text
   * @param longest the length of their longest text
   * @param callCost the cost of measuring one text
   * @return the cost of this call
   */
  public final double narrow(int stripe, int shortest, int longest, int limit, double callCost)
      throws IOException {
    int texts = 0;
    for (long word : live()) {
      texts += Long.bitCount(word);
    }
    filled = false;
    int group = stripe / EditRows.STRIPES;
    double reading =
        rows.isLoaded(group) ? 0 : Costs.WORD * longest * LetterCodes.BITS * EditRows.STRIPES;
    if (!(texts * callCost > reading + expectedCost(longest, limit))) {
      return 0;
    }
    int padding = rows.load(group) - longest;
    if (padding < 0) {
      return 0; // the group has no planes
    }
    filled = true;
    int at = padding * LetterCodes.BITS * rows.stride() + stripe % EditRows.STRIPES;
    return reading + fill(rows.planes(), at, rows.stride(), shortest, longest, limit);
  }

  /** Returns a lower bound on the distance of a live text, given its place among the stripes. */
  public final int minDistance(int text) {
    return filled ? filledDistance(text) : 0;
  }

  /** Returns about what {@link #fill} would cost; infinity if it could drop no text. */
  abstract double expectedCost(int columns, int limit);

  /**
   * Drops the live texts that are beyond the limit, and returns the cost of that.
   *
   * @param at where the lowest plane of the first column starts
   * @param stride how many longs apart the planes lie
   */
  abstract double fill(long[] planes, int at, int stride, int shortest, int columns, int limit);

  /** As {@link #minDistance}, after {@link #fill}. */
  abstract int filledDistance(int text);
}
