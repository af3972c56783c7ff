package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.PointBounds;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.store.Inputs;

/**
 * Tells by a value's row that it is beyond a limit, for callers that verify one document at a time.
 * One thread only.
 */
public final class RowCheck {
  /** Placing a query in the table costs about as much as measuring this many values. */
  static final int MIN_VALUES = 48;

  private record Open(PointBounds rows, LongValues pointOfOrd) {}

  private final SprawlMeta meta;
  private final IndexInput shared;
  private final Target target;
  private final int[] point = new int[1];
  private final double[] lower = new double[1];
  private final double[] upper = new double[1];
  private @Nullable Open open;
  private long asked;

  /** Takes the whole file, which it clones if it comes to read any of it. */
  public RowCheck(SprawlMeta meta, IndexInput shared, Target target) {
    this.meta = meta;
    this.shared = shared;
    this.target = target;
  }

  /** Returns the bounds that a table's rows by point give on a target, if it has such rows. */
  static @Nullable PointBounds rows(SprawlMeta meta, Target target, IndexInput data)
      throws IOException {
    Plan.PivotMeasurer none =
        ord -> {
          throw new IllegalStateException("a table with rows by point has no pivots");
        };
    return meta.table().hasRowsByPoint()
        ? Plan.probe(meta.table(), target, data, none).byPoint()
        : null;
  }

  /** Returns what remoteness is measured from. */
  public Target target() {
    return target;
  }

  /** Returns true only if the value with the given ord is beyond the limit. */
  public boolean rulesOut(long ord, double limit) throws IOException {
    if (limit == Double.POSITIVE_INFINITY) {
      return false;
    }
    if (++asked == MIN_VALUES && meta.table().hasRowsByPoint()) {
      IndexInput data = shared.clone();
      LongValues pointOfOrd = meta.points().pointOfOrd().open(Inputs.randomAccess(data));
      open = new Open(Objects.requireNonNull(rows(meta, target, data)), pointOfOrd);
    }
    if (open == null) {
      return false;
    }
    point[0] = (int) open.pointOfOrd.get(ord);
    open.rows.intervals(point, 1, lower, upper);
    return lower[0] > limit;
  }
}
