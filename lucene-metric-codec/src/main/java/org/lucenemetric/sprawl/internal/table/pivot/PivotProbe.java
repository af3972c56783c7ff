package org.lucenemetric.sprawl.internal.table.pivot;

import static org.lucenemetric.sprawl.internal.table.pivot.PivotTable.STAGE_CELLS;
import static org.lucenemetric.sprawl.internal.table.pivot.PivotTable.STAGE_WORDS;
import static org.lucenemetric.sprawl.internal.table.pivot.PivotTable.TOP_CELL;
import static org.lucenemetric.sprawl.internal.table.pivot.PivotTable.cell;
import static org.lucenemetric.sprawl.internal.table.pivot.PivotTable.setCell;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Selection;

/** Bounds distances by the triangle inequality, from a query's distances to the pivots. */
final class PivotProbe implements Probe {
  /**
   * Rounding two distances down to cells moves their difference by under one cell. The relative
   * error of the triangle's three sides, 2^-18 of at most 2^15 cells each, is under one more.
   */
  private static final int SLACK_CELLS = 2;

  private static final long SPARE_BITS = 0x8000_8000_8000_8000L;

  private final PivotTable table;
  private final int[] query;
  private final long[] packedQuery;
  private final double absoluteSlack;
  private final IndexInput data;
  private final int stages;

  // The cells that a point within the limit can have, packed like a row.
  private final long[] least;
  private final long[] greatest;
  private int reach = -1;

  private int[] rows = IntsRef.EMPTY_INTS;
  private long[] bucket = LongsRef.EMPTY_LONGS;

  PivotProbe(PivotTable table, int[] query, double absoluteError, IndexInput data) {
    this.table = table;
    this.query = query;
    this.absoluteSlack = 4 * absoluteError;
    this.data = data;
    this.stages = table.stages();
    this.least = new long[stages * STAGE_WORDS];
    this.greatest = new long[stages * STAGE_WORDS];
    this.packedQuery = new long[stages * STAGE_WORDS];
    for (int column = 0; column < query.length; column++) {
      setCell(packedQuery, 0, column, query[column]);
    }
  }

  @Override
  public double minDistance(long[] words, int box) {
    int gap = 0;
    for (int column = 0; column < STAGE_CELLS; column++) {
      int below = cell(words, box, column) - query[column];
      int above = query[column] - cell(words, box + STAGE_WORDS, column);
      gap = Math.max(gap, Math.max(below, above));
    }
    return lowerBound(gap);
  }

  @Override
  public double maxDistance(long[] words, int box) {
    return upperBound(words, box + STAGE_WORDS, 0);
  }

  private double lowerBound(int gap) {
    return Math.max(0, (gap - SLACK_CELLS) * table.step - absoluteSlack);
  }

  /**
   * Returns the least of {@code d(query, pivot) + d(pivot, point)} over the pivots of one stage. A
   * top cell has no upper bound on its distance, so it is skipped.
   */
  private double upperBound(long[] words, int at, int stage) {
    int first = stage * STAGE_CELLS;
    int shortest = Integer.MAX_VALUE;
    for (int column = 0; column < Math.min(STAGE_CELLS, table.pivots.length - first); column++) {
      int cell = cell(words, at, column);
      if (cell != TOP_CELL && query[first + column] != TOP_CELL) {
        shortest = Math.min(shortest, cell + query[first + column]);
      }
    }
    return shortest == Integer.MAX_VALUE
        ? Double.POSITIVE_INFINITY
        : (shortest + 1 + SLACK_CELLS) * table.step + absoluteSlack;
  }

  @Override
  public void select(long position, int count, double limit, Selection selection)
      throws IOException {
    setLimit(limit);
    bucket = ArrayUtil.growNoCopy(bucket, stages * count * STAGE_WORDS);
    rows = ArrayUtil.growNoCopy(rows, count);
    for (int row = 0; row < count; row++) {
      rows[row] = row;
    }
    int selected = count;
    for (int stage = 0; stage < stages && selected > 0; stage++) {
      int start = stage * count * STAGE_WORDS;
      if (selected > count / 8) {
        read(position, start, count);
      } else {
        for (int i = 0; i < selected; i++) {
          read(position, start + rows[i] * STAGE_WORDS, 1);
        }
      }
      selected = narrow(stage, start, selected);
    }
    for (int i = 0; i < selected; i++) {
      selection.add(rows[i], lowerBound(widestGap(rows[i], count)));
    }
  }

  private void read(long position, int word, int count) throws IOException {
    data.seek(position + (long) word * Long.BYTES);
    data.readLongs(bucket, word, count * STAGE_WORDS);
  }

  private void setLimit(double limit) {
    int cells = table.cellOf(Math.max(0, limit) + absoluteSlack) + SLACK_CELLS;
    if (cells != reach) {
      reach = cells;
      for (int column = 0; column < query.length; column++) {
        setCell(least, 0, column, Math.max(0, query[column] - reach));
        setCell(greatest, 0, column, Math.min(TOP_CELL, query[column] + reach));
      }
    }
  }

  /** Keeps the rows whose cells in a stage are all within reach, testing four at a time. */
  private int narrow(int stage, int start, int count) {
    int word = stage * STAGE_WORDS;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      int at = start + row * STAGE_WORDS;
      long inside =
          within(bucket[at], word)
              & within(bucket[at + 1], word + 1)
              & within(bucket[at + 2], word + 2)
              & within(bucket[at + 3], word + 3);
      rows[kept] = row;
      kept += Long.bitCount(inside & SPARE_BITS) >> 2;
    }
    return kept;
  }

  /**
   * Sets the spare bit of each cell for which {@code least <= cell <= greatest}. That bit is set
   * before a subtraction, and stays set just when the difference is not negative.
   */
  private long within(long cells, int word) {
    return ((cells | SPARE_BITS) - least[word]) & ((greatest[word] | SPARE_BITS) - cells);
  }

  /** Returns the greatest difference between a row's cells and the query's, four at a time. */
  private int widestGap(int row, int count) {
    long widest = 0;
    for (int stage = 0; stage < stages; stage++) {
      int at = (stage * count + row) * STAGE_WORDS;
      int word = stage * STAGE_WORDS;
      long first = greater(gaps(at, word), gaps(at + 1, word + 1));
      long second = greater(gaps(at + 2, word + 2), gaps(at + 3, word + 3));
      widest = greater(widest, greater(first, second));
    }
    widest = greater(widest, widest >>> 32);
    return (int) greater(widest, widest >>> 16) & TOP_CELL;
  }

  private long gaps(int at, int word) {
    return excess(bucket[at], packedQuery[word]) | excess(packedQuery[word], bucket[at]);
  }

  private static long greater(long a, long b) {
    return b + excess(a, b);
  }

  /** Returns by how much each cell of one word exceeds that of another, or 0 where it does not. */
  private static long excess(long a, long b) {
    long difference = (a | SPARE_BITS) - b;
    long notLess = difference & SPARE_BITS;
    return difference & (notLess - (notLess >>> 15));
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    bucket = ArrayUtil.growNoCopy(bucket, stages * count * STAGE_WORDS);
    read(position, 0, stages * count);
    for (int row = 0; row < count; row++) {
      lower[row] = lowerBound(widestGap(row, count));
      upper[row] = Double.POSITIVE_INFINITY;
      for (int stage = 0; stage < stages; stage++) {
        int at = (stage * count + row) * STAGE_WORDS;
        upper[row] = Math.min(upper[row], upperBound(bucket, at, stage));
      }
    }
  }
}
