package org.lucenemetric.sprawl.internal.table.edit;

import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.text.LetterCodes;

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

  /** Decoding a column and counting its diagonal cost as much as this many cells. */
  private static final int COLUMN_CELLS = 16;

  private final EditColumns loops;
  private final boolean swaps;
  private final Cells cells;

  private int digits;
  private int limit;

  BandTable(EditColumns loops, int[] query, boolean swaps, IndexInput data) {
    super(data);
    this.loops = loops;
    this.swaps = swaps;
    this.cells = new Cells(query, loops.width());
  }

  @Override
  public long[] live() {
    return cells.live;
  }

  private double columnCost(int limit) {
    return (swaps ? 2 : 1) * CELL_COST * (COLUMN_CELLS + Math.min(cells.query.length, limit + 1.0));
  }

  /** Unlike texts pass the limit within about twice that many columns. */
  @Override
  double expectedCost(int columns, int limit) {
    return limit >= Math.max(cells.query.length, columns)
        ? Double.POSITIVE_INFINITY
        : columnCost(limit) * Math.min(columns, 2 * (limit + 1.0));
  }

  @Override
  double fill(long[] planes, int at, int stride, int shortest, int columns, int limit) {
    int length = cells.query.length;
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
    cells.reset(swaps);

    int column = 0;
    for (boolean any = true; any && column < columns; column++) {
      int from = Math.max(0, column - highest);
      int to = Math.min(length, column - lowest + 1);
      if (swaps) {
        cells.advance();
      }
      loops.decode(planes, at + column * LetterCodes.BITS * stride, stride, cells);
      if (swaps) {
        loops.fillWithSwaps(cells, from, to);
      } else {
        loops.fill(cells, from, to);
      }
      // Until the last diagonal enters the table, follow the top edge, where each letter adds one.
      any =
          column < last
              ? loops.countOthers(cells.having, 0, digits, cells)
              : loops.countOthers(cells.level, column - last, digits, cells);
    }
    return column * columnCost(limit);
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
