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

  /** Columns are decoded this many ahead of the band, as the last ones are seldom reached. */
  private static final int DECODED_AHEAD = 8;

  /** Decoding a column and counting a row's diagonal cost as much as this many cells. */
  private static final int ROW_CELLS = 12;

  private final EditLoops loops;
  private final boolean swaps;
  private final int[] query;
  private final Cells cells;

  private int digits;
  private int limit;

  BandTable(EditLoops loops, int[] query, boolean swaps, IndexInput data) {
    super(data);
    this.loops = loops;
    this.swaps = swaps;
    this.query = query;
    this.cells = new Cells(loops.width());
  }

  @Override
  public long[] live() {
    return cells.live;
  }

  private double rowCost(int limit) {
    return (swaps ? 2 : 1) * CELL_COST * (ROW_CELLS + limit + 1.0);
  }

  /** Unlike texts pass the limit within about twice that many rows. */
  @Override
  double expectedCost(int columns, int limit) {
    return limit >= Math.max(query.length, columns)
        ? Double.POSITIVE_INFINITY
        : rowCost(limit) * Math.min(query.length, 2 * (limit + 1.0));
  }

  @Override
  double fill(long[] planes, int at, int stride, int shortest, int columns, int limit) {
    int length = query.length;
    // A diagonal is named by column - row. This one ends in the last cell.
    int last = columns - length;
    if (-last > limit || shortest - length > limit) {
      Arrays.fill(cells.live, 0);
      return 0;
    }
    // A text with p places of padding starts on diagonal p, and a path by way of diagonal d costs
    // it
    // at least |d - p| + |last - d| edits. A swap looks one diagonal further than its path goes.
    int margin = swaps ? 1 : 0;
    int lowest = -Math.floorDiv(limit - last, 2) - margin;
    int highest = Math.floorDiv(limit + last + columns - shortest, 2) + margin;
    start(limit, Math.max(0, -last));
    cells.makeRoom(columns);
    int decoded = Math.min(columns, highest + 1);
    decode(planes, at, stride, 0, decoded);
    // Until the last diagonal enters the table, follow the top edge, where each letter adds one.
    for (int column = 0; column < last; column++) {
      loops.countOthers(cells.noRise, column, digits, cells);
    }
    int row = 0;
    for (boolean any = true; any && row < length; row++) {
      int from = Math.max(0, row + lowest);
      int to = Math.min(columns, row + highest + 1);
      if (to > decoded) {
        int end = Math.min(columns, decoded + DECODED_AHEAD);
        decode(planes, at, stride, decoded, end);
        decoded = end;
      }
      if (swaps) {
        loops.fillWithSwaps(cells, query[row], from, to);
      } else {
        loops.fill(cells, query[row], from, to);
      }
      any = row + last < 0 || loops.countOthers(cells.level, row + last, digits, cells);
    }
    return row * rowCost(limit);
  }

  private void decode(long[] planes, int at, int stride, int from, int to) {
    loops.decode(planes, at, stride, cells, from, to);
    if (swaps) {
      // No swap begins above a column's first cell.
      int width = loops.width();
      Arrays.fill(cells.level, from * width, to * width, -1);
      Arrays.fill(cells.equal, from * width, to * width, 0);
      Arrays.fill(cells.swapping, from * width, to * width, 0);
    }
  }

  /** Sets every counter so that it overflows when the distance, now as given, passes the limit. */
  private void start(int limit, int distance) {
    this.limit = limit;
    this.digits = Integer.SIZE - Integer.numberOfLeadingZeros(limit);
    int width = loops.width();
    for (int i = 0; i < digits * width; i++) {
      cells.counter[i] = ((limit - distance) >> (i / width) & 1) - 1L;
    }
  }

  @Override
  int filledDistance(int text) {
    int spare = 0;
    for (int place = 0; place < digits; place++) {
      spare |=
          (int) (~cells.counter[place * loops.width() + text / Long.SIZE] >>> text & 1) << place;
    }
    return limit - spare;
  }
}
