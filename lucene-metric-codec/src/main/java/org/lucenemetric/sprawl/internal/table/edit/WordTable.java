package org.lucenemetric.sprawl.internal.table.edit;

import java.util.Arrays;
import org.apache.lucene.store.IndexInput;

/**
 * Bounds a distance that pairs words in any order. Whatever word a query's word is paired with is a
 * run of the text's letters, if only an empty one. So the pair costs at least the word's distance
 * from the nearest such run, and the sum of those is a lower bound. The same holds for the pieces
 * of a word, so long words are cut up.
 *
 * <p>Each piece has a table of its own with a top edge of zeros, as a run may start anywhere. The
 * last row starts at the piece's length, and its least cell is that length less the piece's
 * <i>savings</i>.
 */
final class WordTable extends EditTable {
  /** The most letters in a piece, whose savings are counted in four binary digits. */
  private static final int MAX_PIECE = 15;

  /** The cost of following the last row of a piece for one column, for all the texts. */
  private static final double SAVINGS_COST = 12;

  private final int[] query;
  private final int[] wordLengths;

  /** For each stripe, the binary digits of each text's savings so far, from the lowest. */
  private final long[][] savings;

  WordTable(int[] query, int[] wordLengths, IndexInput data, Cells cells) {
    super(data, cells);
    this.query = query;
    this.wordLengths = wordLengths;
    int digits = Integer.SIZE - Integer.numberOfLeadingZeros(MAX_PIECE * query.length);
    this.savings = new long[STRIPES][digits];
  }

  @Override
  double expectedCost(int columns, int limit) {
    return limit >= query.length
        ? Double.POSITIVE_INFINITY
        : cost(columns, query.length, wordLengths.length);
  }

  private double cost(int columns, int rows, int words) {
    return columns * (EditLoops.BEST.cellCost(false) * rows + SAVINGS_COST * words);
  }

  @Override
  double fill(int shortest, int columns, int limit, double callCost) {
    cells.decode(1, columns + 1);
    for (long[] digits : savings) {
      Arrays.fill(digits, 0);
    }
    int row = 0;
    int word = 0;
    for (; word < wordLengths.length && liveTexts() > 0; word++) {
      for (int wordEnd = row + wordLengths[word]; row < wordEnd; ) {
        Arrays.fill(cells.rise, 0, (columns + 1) * STRIPES, 0);
        Arrays.fill(cells.fall, 0, (columns + 1) * STRIPES, 0);
        for (int end = Math.min(wordEnd, row + MAX_PIECE); row < end; ) {
          int rows = Math.min(EditLoops.BEST.maxRows(), end - row);
          EditLoops.BEST.fill(cells, query, row, rows, 1, columns + 1, 0);
          row += rows;
        }
        for (int stripe = 0; stripe < STRIPES; stripe++) {
          if (live[stripe] != 0) {
            addSavings(stripe, columns);
            live[stripe] &= savingAtLeast(savings[stripe], row - limit);
          }
        }
      }
    }
    return cost(columns, row, word);
  }

  /**
   * Goes along a stripe's last row, and counts a saving wherever it falls to a new least value.
   * {@code aboveN} holds the texts whose cell is at least N above their least so far. A height over
   * 4 is taken to be 4, which can only count too many savings, and so lowers the bound.
   */
  private void addSavings(int stripe, int columns) {
    long above1 = 0;
    long above2 = 0;
    long above3 = 0;
    long above4 = 0;
    long ones = 0;
    long twos = 0;
    long fours = 0;
    long eights = 0;
    long overflow = 0;
    for (int at = STRIPES + stripe; at < (columns + 1) * STRIPES; at += STRIPES) {
      long rise = cells.rise[at];
      long fall = cells.fall[at];
      long carry = fall & ~above1;
      long next1 = (above1 & ~fall) | rise | above2;
      long next2 = (above2 & ~fall) | (above1 & rise) | above3;
      long next3 = (above3 & ~fall) | (above2 & rise) | above4;
      above4 = (above4 & ~fall) | (above3 & rise);
      above3 = next3;
      above2 = next2;
      above1 = next1;
      ones ^= carry;
      carry &= ~ones;
      twos ^= carry;
      carry &= ~twos;
      fours ^= carry;
      carry &= ~fours;
      eights ^= carry;
      overflow |= carry & ~eights;
    }
    add(savings[stripe], ones | overflow, 0);
    add(savings[stripe], twos | overflow, 1);
    add(savings[stripe], fours | overflow, 2);
    add(savings[stripe], eights | overflow, 3);
  }

  /** Adds 2^place to the savings of some texts. */
  private static void add(long[] savings, long texts, int place) {
    long carry = texts;
    for (int digit = place; carry != 0; digit++) {
      savings[digit] ^= carry;
      carry &= ~savings[digit];
    }
  }

  /**
   * Returns the texts with {@code savings >= least}: those where savings - least borrows nothing.
   */
  private static long savingAtLeast(long[] savings, int least) {
    long borrow = 0;
    for (int digit = 0; least > 0 && digit < savings.length; digit++) {
      borrow = (least >> digit & 1) == 1 ? borrow | ~savings[digit] : borrow & ~savings[digit];
    }
    return ~borrow;
  }

  @Override
  int filledDistance(int text) {
    long[] digits = savings[text / Long.SIZE];
    int saved = 0;
    for (int digit = 0; digit < digits.length; digit++) {
      saved |= (int) (digits[digit] >>> text & 1) << digit;
    }
    return Math.max(0, query.length - saved);
  }
}
