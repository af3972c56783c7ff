package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;

/**
 * A table as one query sees it: bounds on the distance from the query to the points in a box or a
 * row. All hold against the metric as it rounds, and none is NaN. One thread only.
 */
public interface Probe {

  /** Returns a lower bound on the distance to any point in the box that starts at the index. */
  double minDistance(long[] words, int box);

  /** Returns an upper bound on the distance to any point in the box that starts at the index. */
  double maxDistance(long[] words, int box);

  /**
   * Finds the rows of a bucket that may be within the limit. Nearly all query time is spent here.
   *
   * @param position where the rows start in the file
   * @param selection an empty selection, to which those rows are added
   */
  void select(long position, int count, double limit, Selection selection) throws IOException;

  /** Writes a lower and an upper bound for every row of a bucket. */
  void intervals(long position, int count, double[] lower, double[] upper) throws IOException;

  /** Returns whether rows cost enough to stop reading them where they rule nothing out. */
  default boolean isWorthSkipping() {
    return true;
  }
}
