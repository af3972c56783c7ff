package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.PointBounds;

/**
 * A table as one query sees it: bounds on the distance from the query to the points in a box or a
 * row. For a target that is no ball, read "remoteness" for "distance". All hold against the metric
 * as it rounds, and none is NaN. One thread only.
 */
public interface Probe {

  /** Returns a lower bound on the distance to any point in the box that starts at the index. */
  double minDistance(long[] words, int box);

  /**
   * As {@link #minDistance(long[], int)}, but a bound above the limit may be only just above it.
   */
  default double minDistance(long[] words, int box, double limit) {
    return minDistance(words, box);
  }

  /** Returns an upper bound on the distance to any point in the box that starts at the index. */
  double maxDistance(long[] words, int box);

  /**
   * Finds the rows of a bucket that may be within the limit.
   *
   * @param position where the rows start in the file
   * @param selection an empty selection, to which those rows are added
   */
  void select(long position, int count, double limit, Selection selection) throws IOException;

  /** Writes a lower and an upper bound for every row of a bucket. */
  void intervals(long position, int count, double[] lower, double[] upper) throws IOException;

  /**
   * Returns the table's further rows, if it has any. They are found by point and not by bucket, so
   * they also serve documents that are verified with no walk.
   */
  default @Nullable PointBounds byPoint() {
    return null;
  }

  /** Offers the buffers of the search's block, before any row is read. A lone search has none. */
  default void share(Workspace workspace) {}

  /** Returns the way to search this table's buckets. */
  default Leaves leaves(Candidates candidates, TableCosts costs) {
    PointBounds finer = byPoint();
    if (finer != null) {
      candidates.screenBy(finer);
    }
    return new RankedLeaves(this, candidates, costs);
  }
}
