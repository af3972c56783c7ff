package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.measure.PointBounds;

/**
 * A table as one query sees it: bounds on the distance from the query to the points in a box or a
 * row. For a target that is no ball, read "remoteness" for "distance". All hold against the metric
 * as it rounds, and none is NaN. One thread only.
 */
public interface Probe {

  /** Returns a lower bound on the distance to any point in the box that starts at the index. */
  double minDistance(long[] words, int box);

  /** Returns an upper bound on the distance to any point in the box that starts at the index. */
  double maxDistance(long[] words, int box);

  /**
   * Finds the rows of a bucket that may be within the limit.
   *
   * @param position where the rows start in the file
   * @param selection an empty selection, to which those rows are added
   */
  void select(long position, int count, double limit, Selection selection) throws IOException;

  /** Returns whether the middle of a selected row's two bounds is a good guess at its distance. */
  default boolean estimates() {
    return false;
  }

  /**
   * Picks a few eligible rows of a bucket that are likely to be among the nearest, so that a search
   * has a limit before it selects. Only a probe that {@link #estimates} is asked.
   */
  default void selectPromising(long position, int count, IntPredicate eligible, Selection selection)
      throws IOException {}

  /** Writes a lower and an upper bound for every row of a bucket. */
  void intervals(long position, int count, double[] lower, double[] upper) throws IOException;

  /**
   * Returns the table's further rows, which are found by point and not by bucket, if it has any.
   */
  default @Nullable PointBounds byPoint() {
    return null;
  }

  /** Returns whether rows cost enough to stop reading them where they rule nothing out. */
  default boolean isWorthSkipping() {
    return true;
  }
}
