package org.lucenemetric.sprawl.internal.table.pivot;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.store.MetaInput;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/**
 * Rows of distances to pivots, each as a 15-bit <i>cell</i>: the distance in steps, rounded down,
 * with the top cell open-ended. Four cells fill a long, and 16 a <i>stage</i>. A bucket holds the
 * first stage of every row, then the second, and so on. A box is the least and the greatest cells
 * of the first stage: the paper's cut region.
 */
public final class PivotTable implements Table {
  /** The byte that names this kind of table in the metadata. */
  public static final byte KIND = 1;

  static final int TOP_CELL = 0x7fff;
  static final int STAGE_CELLS = 16;
  static final int STAGE_WORDS = 4;

  /** The ords of the pivots, best first. */
  final int[] pivots;

  final double step;

  PivotTable(int[] pivots, double step) {
    this.pivots = pivots;
    this.step = step;
  }

  /** Reads what {@link #writeMeta} wrote after the kind. */
  public static PivotTable readMeta(MetaInput input) throws IOException {
    DataInput meta = input.in();
    int[] pivots = new int[Checked.readBetween(meta, "pivot count", 1, TableBuilder.MAX_PIVOTS)];
    meta.readInts(pivots, 0, pivots.length);
    return new PivotTable(pivots, Double.longBitsToDouble(meta.readLong()));
  }

  /** Returns one cell of those packed from the given index. */
  static int cell(long[] words, int at, int column) {
    return (int) (words[at + (column >> 2)] >>> (column << 4)) & TOP_CELL;
  }

  /** Overwrites one cell of those packed from the given index. */
  static void setCell(long[] words, int at, int column, int cell) {
    int index = at + (column >> 2);
    words[index] = (words[index] & ~(0xffffL << (column << 4))) | (long) cell << (column << 4);
  }

  int cellOf(double distance) {
    return (int) Math.min(TOP_CELL, distance / step);
  }

  int stages() {
    return (pivots.length + STAGE_CELLS - 1) / STAGE_CELLS;
  }

  @Override
  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeByte(KIND);
    meta.writeVInt(pivots.length);
    for (int pivot : pivots) {
      meta.writeInt(pivot);
    }
    meta.writeLong(Double.doubleToLongBits(step));
  }

  @Override
  public int boxWords() {
    return 2 * STAGE_WORDS;
  }

  @Override
  public TableCosts costs() {
    return new TableCosts(0, pivots.length, 2 * Costs.WORD * STAGE_WORDS, 0);
  }

  @Override
  public String describe() {
    return pivots.length + " pivots";
  }

  @Override
  public Probe probe(EncodedMetric metric, byte[] query, IndexInput data, PivotDistances distances)
      throws IOException {
    int[] cells = new int[stages() * STAGE_CELLS];
    for (int column = 0; column < pivots.length; column++) {
      cells[column] = cellOf(distances.to(pivots[column]));
    }
    return new PivotProbe(this, cells, metric.absoluteError(), data);
  }
}
