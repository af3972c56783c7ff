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
  private static final int LAST_ROWS = 3;

  private final EditLoops loops;
  private final boolean swaps;
  private final int[] query;

  /** The binary digits of each text's counter, from the lowest; a set of texts for each digit. */
  private final long[] counter = new long[Integer.SIZE * STRIPES];

  private int digits;
  private int limit;

  BandTable(EditLoops loops, int[] query, boolean swaps, IndexInput data) {
    super(data, new Cells(swaps));
    this.loops = loops;
    this.swaps = swaps;
    this.query = query;
  }

  private double rowCost(int limit) {
    return ROW_COST + loops.cellCost(swaps) * (limit + 1.0);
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
    int margin = swaps ? 1 : 0;
    int lowest = -Math.floorDiv(limit - last, 2) - margin;
    int highest = Math.floorDiv(limit + last + columns - shortest, 2) + margin;
    startCounters(limit, Math.max(0, -last));
    int decoded = Math.min(columns, highest + DECODED_AT_ONCE) + 1;
    cells.decode(1, decoded);
    // Until the last diagonal enters the table, follow the top edge, where each letter adds one.
    for (int column = 1; column <= last; column++) {
      count(cells.rise, column, 0);
    }
    // With no more texts left than this, measuring them is cheaper than going on.
    int few = (int) (LAST_ROWS * rowCost(limit) / callCost);
    int row = 0;
    for (int texts = Integer.MAX_VALUE; texts > few && row < length; ) {
      int code = query[row++];
      int from = Math.max(1, row + lowest);
      int to = Math.min(columns, row + highest) + 1;
      if (to > decoded) {
        int end = Math.min(columns + 1, decoded + DECODED_AT_ONCE);
        cells.decode(decoded, end);
        decoded = end;
      }
      if (swaps) {
        loops.fillWithSwaps(cells, code, from, to, live);
      } else {
        loops.fill(cells, code, from, to);
      }
      if (row + last > 0) {
        texts = count(cells.level, row + last, -1);
      }
    }
    return row * rowCost(limit);
  }

  /** Sets every counter so that it overflows when the distance, now as given, passes the limit. */
  private void startCounters(int limit, int distance) {
    this.limit = limit;
    this.digits = Integer.SIZE - Integer.numberOfLeadingZeros(limit);
    for (int i = 0; i < digits * STRIPES; i++) {
      counter[i] = ((limit - distance) >> (i / STRIPES) & 1) - 1L;
    }
  }

  /**
   * Adds one to the counters of some texts, and drops those that overflow.
   *
   * @param flip 0 for the texts in a column's set, or -1 for all the others
   * @return the number of live texts
   */
  private int count(long[] sets, int column, long flip) {
    int at = column * STRIPES;
    long carry0 = sets[at] ^ flip;
    long carry1 = sets[at + 1] ^ flip;
    long carry2 = sets[at + 2] ^ flip;
    long carry3 = sets[at + 3] ^ flip;
    for (int digit = 0; digit < digits * STRIPES; digit += STRIPES) {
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

  @Override
  int filledDistance(int text) {
    int spare = 0;
    for (int place = 0; place < digits; place++) {
      spare |= (int) (~counter[place * STRIPES + text / Long.SIZE] >>> text & 1) << place;
    }
    return limit - spare;
  }
}
