package org.lucenemetric.sprawl.internal.table;

import static org.lucenemetric.sprawl.internal.table.PivotTable.STAGE_CELLS;
import static org.lucenemetric.sprawl.internal.table.PivotTable.STAGE_WORDS;
import static org.lucenemetric.sprawl.internal.table.PivotTable.TOP_CELL;
import static org.lucenemetric.sprawl.internal.table.PivotTable.cell;
import static org.lucenemetric.sprawl.internal.table.PivotTable.setCell;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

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
  private final double absoluteSlack;
  private final IndexInput data;
  private final int stages;

  // The cells that a point within the limit can have, packed like a row.
  private final long[] least;
  private final long[] greatest;
  private int reach = -1;

  private long[] bucket = LongsRef.EMPTY_LONGS;

  PivotProbe(PivotTable table, int[] query, double absoluteError, IndexInput data) {
    this.table = table;
    this.query = query;
    this.absoluteSlack = 4 * absoluteError;
    this.data = data;
    this.stages = table.stages();
    this.least = new long[stages * STAGE_WORDS];
    this.greatest = new long[stages * STAGE_WORDS];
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

  /** The shortest way round by a pivot of one stage. A top cell could be any distance. */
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
  public int select(long position, int count, double limit, int[] rows, double[] bounds)
      throws IOException {
    setLimit(limit);
    bucket = ArrayUtil.growNoCopy(bucket, stages * count * STAGE_WORDS);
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
      selected = narrow(stage, start, rows, selected);
    }
    for (int i = 0; i < selected; i++) {
      bounds[i] = lowerBound(widestGap(rows[i], count));
    }
    return selected;
  }

  private void read(long position, int word, int rows) throws IOException {
    data.seek(position + (long) word * Long.BYTES);
    data.readLongs(bucket, word, rows * STAGE_WORDS);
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
  private int narrow(int stage, int start, int[] rows, int count) {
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

  /** A cell's spare bit survives a subtraction just when there is no need to borrow from it. */
  private long within(long cells, int word) {
    return ((cells | SPARE_BITS) - least[word]) & ((greatest[word] | SPARE_BITS) - cells);
  }

  private int widestGap(int row, int count) {
    int gap = 0;
    for (int word = 0; word < least.length; word++) {
      long cells = bucket[((word >> 2) * count + row) * STAGE_WORDS + (word & 3)];
      for (int lane = 0; lane < 4; lane++) {
        int cell = (int) (cells >>> (lane << 4)) & TOP_CELL;
        gap = Math.max(gap, Math.abs(cell - query[4 * word + lane]));
      }
    }
    return gap;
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

  @Override
  public boolean isCostly() {
    return true;
  }
}
