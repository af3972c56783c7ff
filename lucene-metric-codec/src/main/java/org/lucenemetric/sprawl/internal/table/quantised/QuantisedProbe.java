package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.PointBounds;
import org.lucenemetric.sprawl.internal.table.Bucket;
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
  private @Nullable RowBounds coarse;
  private @Nullable RowBounds fine;
  private long lastBucket = -1;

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
    readBucket(position, count).select(count, limit, selection);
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

  /** Picks a few eligible rows of a bucket that are likely to be among the nearest. */
  void selectPromising(Bucket bucket, IntPredicate eligible, Selection selection)
      throws IOException {
    readBucket(bucket.rows(), bucket.count()).selectPromising(bucket.count(), eligible, selection);
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    readBucket(position, count).intervals(count, lower, upper);
  }

  private RowBounds readBucket(long position, int count) throws IOException {
    if (coarse == null) {
      coarse = boundsBy.apply(table.readCoarse(data));
    }
    if (position != lastBucket) {
      coarse.rows.readColumns(data, position, count);
      lastBucket = position;
    }
    return coarse;
  }

  @Override
  public @Nullable PointBounds byPoint() {
    return table.fineWords() > 0 ? this : null;
  }

  @Override
  public double cost() {
    return table.costs().pointRow();
  }

  @Override
  public void intervals(int[] points, int count, double[] lower, double[] upper)
      throws IOException {
    if (count > 0) {
      if (fine == null) {
        fine = boundsBy.apply(table.readFine(data));
      }
      fine.rows.readRows(data, table.fineRows(), points, count);
      fine.intervals(count, lower, upper);
    }
  }
}
