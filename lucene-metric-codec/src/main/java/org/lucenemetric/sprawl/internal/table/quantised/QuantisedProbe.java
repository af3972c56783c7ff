package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.PointBounds;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.RankedLeaves;
import org.lucenemetric.sprawl.internal.table.Selection;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/** A quantised table as one query sees it. */
final class QuantisedProbe implements Probe, PointBounds {
  private final QuantisedTable table;
  private final IndexInput data;
  private final Function<Quantiser, RowBounds> boundsBy;
  private final Probe boxes;

  // Each is made on first use: verifying reads no bucket, and a selective walk few rows by point.
  private @Nullable BucketRows coarse;
  private @Nullable RowBounds fine;

  QuantisedProbe(
      QuantisedTable table, IndexInput data, Function<Quantiser, RowBounds> boundsBy, Probe boxes) {
    this.table = table;
    this.data = data;
    this.boundsBy = boundsBy;
    this.boxes = boxes;
  }

  @Override
  public double minDistance(long[] words, int box) {
    return boxes.minDistance(words, box);
  }

  @Override
  public double maxDistance(long[] words, int box) {
    return boxes.maxDistance(words, box);
  }

  @Override
  public void select(long position, int count, double limit, Selection selection)
      throws IOException {
    coarse().select(position, count, limit, selection);
  }

  @Override
  public Leaves leaves(Candidates candidates, TableCosts costs) {
    if (table.fineWords() > table.coarseWords()) {
      candidates.screenBy(this);
    }
    return candidates.limit().shrinks()
        ? new EstimatedLeaves(this, candidates, costs)
        : new RankedLeaves(this, candidates, costs);
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    coarse().read(position, count, Double.POSITIVE_INFINITY, BucketRows.ALL);
    coarse().bounds().intervals(lower, upper);
  }

  /** Returns the reader of buckets. */
  BucketRows coarse() throws IOException {
    if (coarse == null) {
      coarse = new BucketRows(boundsBy.apply(table.readCoarse(data)), data);
    }
    return coarse;
  }

  @Override
  public @Nullable PointBounds byPoint() {
    return table.fineWords() > 0 ? this : null;
  }

  @Override
  public double cost() {
    return table.fineRowCost();
  }

  @Override
  public void intervals(int[] points, int count, double[] lower, double[] upper)
      throws IOException {
    if (count > 0) {
      if (fine == null) {
        fine = boundsBy.apply(table.readFine(data));
      }
      fine.rows.readRows(data, table.fineRows(), points, count);
      fine.intervals(lower, upper);
    }
  }
}
