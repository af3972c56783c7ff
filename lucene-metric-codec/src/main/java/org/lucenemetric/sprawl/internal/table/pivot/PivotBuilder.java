package org.lucenemetric.sprawl.internal.table.pivot;

import static org.lucenemetric.sprawl.internal.table.pivot.PivotTable.STAGE_CELLS;
import static org.lucenemetric.sprawl.internal.table.pivot.PivotTable.STAGE_WORDS;
import static org.lucenemetric.sprawl.internal.table.pivot.PivotTable.TOP_CELL;
import static org.lucenemetric.sprawl.internal.table.pivot.PivotTable.cell;
import static org.lucenemetric.sprawl.internal.table.pivot.PivotTable.setCell;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.Spread;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/** Builds a {@link PivotTable}. A lead is the first stage. */
public final class PivotBuilder implements TableBuilder {
  private final PivotTable table;
  private final Kernel[] kernels;
  private final Values values;

  private PivotBuilder(PivotTable table, Kernel[] kernels, Values values) {
    this.table = table;
    this.kernels = kernels;
    this.values = values;
  }

  /** Chooses at most {@code count} pivots; if that is 0, the selector chooses how many. */
  public static PivotBuilder fit(EncodedMetric metric, Values values, int count)
      throws IOException {
    PivotSelector selector = new PivotSelector(metric, values, count);
    int[] pivots = selector.select();
    Kernel[] kernels = new Kernel[pivots.length];
    for (int column = 0; column < pivots.length; column++) {
      kernels[column] = values.kernel(metric, pivots[column]);
    }
    // The step comes from a long but usual distance, not the greatest, so that a few outliers
    // cannot make every cell coarse.
    double step = Math.max(Double.MIN_NORMAL, selector.longDistance() / (TOP_CELL / 3.0));
    return new PivotBuilder(new PivotTable(pivots, step), kernels, values);
  }

  @Override
  public Table finish(IndexOutput data) {
    return table;
  }

  @Override
  public int bucketSize() {
    return table.stages() > 1 ? 128 : 64;
  }

  @Override
  public int leadWords() {
    return STAGE_WORDS;
  }

  @Override
  public void lead(BytesRef value, long[] words, int at) {
    measure(value, 0, words, at);
  }

  private void measure(BytesRef value, int stage, long[] words, int at) {
    Arrays.fill(words, at, at + STAGE_WORDS, 0);
    int first = stage * STAGE_CELLS;
    for (int column = 0; column < Math.min(STAGE_CELLS, kernels.length - first); column++) {
      double distance =
          kernels[first + column].distance(
              value.bytes, value.offset, value.length, Double.POSITIVE_INFINITY);
      setCell(words, at, column, table.cellOf(distance));
    }
  }

  @Override
  public @Nullable Column widestColumn(Rows sample) {
    int widest = Spread.widest(sample.size(), STAGE_CELLS, (row, c) -> cellAt(sample, row, c));
    return widest < 0 ? null : (words, at) -> cell(words, at, widest);
  }

  private static int cellAt(Rows rows, int row, int column) {
    return (int) (rows.word(row, column >> 2) >>> (column << 4)) & TOP_CELL;
  }

  @Override
  public long[] box(Rows rows, int from, int to) {
    long[] box = new long[2 * STAGE_WORDS];
    for (int column = 0; column < STAGE_CELLS; column++) {
      int least = TOP_CELL;
      int greatest = 0;
      for (int row = from; row < to; row++) {
        least = Math.min(least, cellAt(rows, row, column));
        greatest = Math.max(greatest, cellAt(rows, row, column));
      }
      setCell(box, 0, column, least);
      setCell(box, STAGE_WORDS, column, greatest);
    }
    return box;
  }

  @Override
  public void cover(long[] box, long[] other) {
    for (int column = 0; column < STAGE_CELLS; column++) {
      int high = STAGE_CELLS + column;
      setCell(box, 0, column, Math.min(cell(box, 0, column), cell(other, 0, column)));
      setCell(box, 0, high, Math.max(cell(box, 0, high), cell(other, 0, high)));
    }
  }

  @Override
  public void writeBucket(DataOutput out, Rows rows, int from, int to) throws IOException {
    int count = to - from;
    long[] bucket = new long[table.stages() * count * STAGE_WORDS];
    for (int row = 0; row < count; row++) {
      for (int word = 0; word < STAGE_WORDS; word++) {
        bucket[row * STAGE_WORDS + word] = rows.word(from + row, word);
      }
      for (int stage = 1; stage < table.stages(); stage++) {
        BytesRef value = values.get(rows.ord(from + row));
        measure(value, stage, bucket, (stage * count + row) * STAGE_WORDS);
      }
    }
    for (long word : bucket) {
      out.writeLong(word);
    }
  }
}
