package org.lucenemetric.sprawl.internal.table.edit;

import java.util.Arrays;
import org.apache.lucene.store.IndexInput;

/**
 * Bounds a distance that pairs words in any order, for 64 texts at once. Whatever word a query's
 * word is paired with is a run of the text's letters, if only an empty one. So the pair costs at
 * least the word's distance from the nearest such run, and the sum of those is a lower bound. The
 * same holds for the pieces of a word, so long words are cut up.
 *
 * <p>Each piece has a table of its own with a top edge of zeros, as a run may start anywhere. The
 * last row starts at the piece's length, and its least cell is that length less the piece's
 * <i>savings</i>.
 */
final class WordTable extends EditTable {
  /** The most letters in a piece, whose savings are counted in four binary digits. */
  private static final int MAX_PIECE = 15;

  private final int[] query;
  private final int[] wordLengths;
  private final Cells cells = new Cells(1);

  /** The binary digits of each text's savings over all pieces so far, from the lowest. */
  private final long[] savings;

  WordTable(int[] query, int[] wordLengths, IndexInput data) {
    super(data);
    this.query = query;
    this.wordLengths = wordLengths;
    this.savings = new long[Integer.SIZE - Integer.numberOfLeadingZeros(MAX_PIECE * query.length)];
  }

  @Override
  public long[] live() {
    return cells.live;
  }

  @Override
  double expectedCost(int columns, int limit) {
    return limit >= query.length ? Double.POSITIVE_INFINITY : CELL_COST * columns * query.length;
  }

  @Override
  double fill(long[] planes, int at, int stride, int shortest, int columns, int limit) {
    cells.makeRoom(columns);
    EditLoops.PLAIN.decode(planes, at, stride, cells, 0, columns);
    Arrays.fill(savings, 0);
    int row = 0;
    for (int word = 0; word < wordLengths.length && cells.live[0] != 0; word++) {
      for (int wordEnd = row + wordLengths[word]; row < wordEnd; ) {
        Arrays.fill(cells.noRise, 0, columns, -1);
        Arrays.fill(cells.fall, 0, columns, 0);
        for (int end = Math.min(wordEnd, row + MAX_PIECE); row < end; row++) {
          EditLoops.PLAIN.fill(cells, query[row], 0, columns);
        }
        addSavings(columns);
      }
      cells.live[0] &= savingAtLeast(row - limit);
    }
    return CELL_COST * columns * row;
  }

  /**
   * Goes along the last row, and counts a saving wherever it falls to a new least value. How far
   * the row is above its least is followed only up to 4. Forgetting more can only count too many
   * savings, which lowers the bound.
   */
  private void addSavings(int columns) {
    long above1 = 0;
    long above2 = 0;
    long above3 = 0;
    long above4 = 0;
    long ones = 0;
    long twos = 0;
    long fours = 0;
    long eights = 0;
    long overflow = 0;
    for (int column = 0; column < columns; column++) {
      long rise = ~cells.noRise[column];
      long fall = cells.fall[column];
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
    add(ones | overflow, 0);
    add(twos | overflow, 1);
    add(fours | overflow, 2);
    add(eights | overflow, 3);
  }

  /** Adds 2^place to the savings of some texts. */
  private void add(long texts, int place) {
    long carry = texts;
    for (int digit = place; carry != 0; digit++) {
      savings[digit] ^= carry;
      carry &= ~savings[digit];
    }
  }

  /**
   * Returns the texts with {@code savings >= least}: those where savings - least borrows nothing.
   */
  private long savingAtLeast(int least) {
    long borrow = 0;
    for (int digit = 0; least > 0 && digit < savings.length; digit++) {
      borrow = (least >> digit & 1) == 1 ? borrow | ~savings[digit] : borrow & ~savings[digit];
    }
    return ~borrow;
  }

  @Override
  int filledDistance(int text) {
    int saved = 0;
    for (int digit = 0; digit < savings.length; digit++) {
      saved |= (int) (savings[digit] >>> text & 1) << digit;
    }
    return Math.max(0, query.length - saved);
  }
}
