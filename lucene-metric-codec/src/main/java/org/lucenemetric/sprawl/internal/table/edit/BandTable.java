package org.lucenemetric.sprawl.internal.table.edit;

import java.util.Arrays;
import org.apache.lucene.store.IndexInput;

/**
 * The edit table of two whole texts, by Levenshtein's or Damerau's rule.
 *
 * <p>Shorter texts are padded at the front. Padding matches nothing and adds nothing to the table's
 * top edge, so it only repeats the left edge, and all the texts end in the same cell. The distance
 * never falls along the diagonal that leads there, so a counter follows that diagonal, and a text
 * is dropped once its counter passes the limit. Only the diagonals that a path within the limit can
 * reach are filled (Ukkonen's band). A cell outside them is taken to be one more than its neighbour
 * inside, which overstates only the paths that leave the band.
 */
final class BandTable extends EditTable {

  /** Columns are decoded this many at a time, as the last ones are seldom reached. */
  private static final int DECODED_AT_ONCE = 24;

  /** The cost of a row apart from its cells: decoding a column, and counting along the diagonal. */
  private static final double ROW_COST = 30;

  /** The last few unlike texts pass the limit within about this many rows. */
  private static final int LAST_ROWS = 2;

  private final int[] query;

  /** The binary digits of each text's counter, from the lowest; a set of texts for each digit. */
  private final long[] counter = new long[Integer.SIZE * STRIPES];

  private int digits;
  private int limit;

  BandTable(int[] query, IndexInput data, Cells cells) {
    super(data, cells);
    this.query = query;
  }

  private double rowCost(int limit) {
    return ROW_COST + EditLoops.BEST.cellCost(cells.swaps) * (limit + 1.0);
  }

  /** Unlike texts pass the limit within about one and a half times that many rows. */
  @Override
  double expectedCost(int columns, int limit) {
    return limit >= Math.max(query.length, columns)
        ? Double.POSITIVE_INFINITY
        : rowCost(limit) * Math.min(query.length, 1.5 * (limit + 1.0));
  }

  @Override
  double fill(int shortest, int columns, int limit, double callCost) {
    int length = query.length;
    // A diagonal is named by column - row. This one ends in the last cell.
    int last = columns - length;
    if (-last > limit || shortest - length > limit) {
      Arrays.fill(live, 0);
      return 0;
    }
    // A text with p places of padding starts on diagonal p. A path by way of diagonal d costs it at
    // least |d - p| + |last - d| edits. A swap looks one diagonal further than its path goes.
    int margin = cells.swaps ? 1 : 0;
    int lowest = -Math.floorDiv(limit - last, 2) - margin;
    int highest = Math.floorDiv(limit + last + columns - shortest, 2) + margin;
    startCounters(limit, Math.max(0, -last));
    int decoded = Math.min(columns, highest + DECODED_AT_ONCE) + 1;
    cells.decode(1, decoded);
    // Until the last diagonal enters the table, follow the top edge, where each letter adds one.
    for (int column = 1; column <= last; column += 2) {
      count(cells.rise, 0, column, Math.min(last, column + 1));
    }
    // With no more texts left than this, measuring them is cheaper than going on.
    int few = (int) (LAST_ROWS * rowCost(limit) / callCost);
    int row = 0;
    for (int texts = Integer.MAX_VALUE; texts > few && row < length; ) {
      int rows = cells.swaps ? 1 : Math.min(EditLoops.BEST.maxRows(), length - row);
      int from = Math.max(1, row + 1 + lowest);
      int to = Math.min(columns, row + rows + highest) + 1;
      if (to > decoded) {
        int end = Math.min(columns + 1, decoded + DECODED_AT_ONCE);
        cells.decode(decoded, end);
        decoded = end;
      }
      if (cells.swaps) {
        EditLoops.BEST.fillWithSwaps(cells, query[row], from, to, live);
      } else {
        EditLoops.BEST.fill(cells, query, row, rows, from, to, row + 1 + last);
      }
      row += rows;
      if (row + last > 0) {
        texts = count(cells.level, -1, Math.max(1, row - rows + 1 + last), row + last);
      }
    }
    return row * rowCost(limit);
  }

  /** Sets every counter so that it overflows when the distance, now as given, passes the limit. */
  private void startCounters(int limit, int distance) {
    this.limit = limit;
    this.digits = Integer.SIZE - Integer.numberOfLeadingZeros(limit | 1);
    for (int i = 0; i < digits * STRIPES; i++) {
      counter[i] = ((limit - distance) >> (i / STRIPES) & 1) - 1L;
    }
  }

  /**
   * Adds to each text's counter the number of one or two neighbouring columns whose set holds the
   * text, and drops the texts whose counters overflow.
   *
   * @param flip 0 to take the sets as they are, or -1 to take their complements
   * @return the number of live texts
   */
  private int count(long[] sets, long flip, int firstColumn, int lastColumn) {
    int at = firstColumn * STRIPES;
    int next = lastColumn * STRIPES;
    long two = lastColumn > firstColumn ? -1 : 0;
    long carry0 = addToLowestDigit(0, sets[at] ^ flip, (sets[next] ^ flip) & two);
    long carry1 = addToLowestDigit(1, sets[at + 1] ^ flip, (sets[next + 1] ^ flip) & two);
    long carry2 = addToLowestDigit(2, sets[at + 2] ^ flip, (sets[next + 2] ^ flip) & two);
    long carry3 = addToLowestDigit(3, sets[at + 3] ^ flip, (sets[next + 3] ^ flip) & two);
    for (int digit = STRIPES; digit < digits * STRIPES; digit += STRIPES) {
      carry0 &= ~(counter[digit] ^= carry0);
      carry1 &= ~(counter[digit + 1] ^= carry1);
      carry2 &= ~(counter[digit + 2] ^= carry2);
      carry3 &= ~(counter[digit + 3] ^= carry3);
    }
    live[0] &= ~carry0;
    live[1] &= ~carry1;
    live[2] &= ~carry2;
    live[3] &= ~carry3;
    return liveTexts();
  }

  /** Adds two sets of a stripe's texts to their counters' lowest digit, and returns the carry. */
  private long addToLowestDigit(int stripe, long first, long second) {
    long either = first ^ second;
    long carry = (first & second) | (either & counter[stripe]);
    counter[stripe] ^= either;
    return carry;
  }

  @Override
  int filledDistance(int text) {
    int spare = 0;
    for (int place = 0; place < digits; place++) {
      spare |= (int) (~counter[place * STRIPES + text / Long.SIZE] >>> text & 1) << place;
    }
    return limit - spare;
  }
}
