package org.lucenemetric.sprawl.internal.measure;

import org.apache.lucene.util.FixedBitSet;
import org.lucenemetric.metric.internal.Costs;

/**
 * A bit for each point, set if a filter lets one of its documents through. The points of a region
 * are a run, so a walk can pass over a region with no mark, however near it is.
 */
public final class Marks implements PointQueue {
  private final FixedBitSet marked;

  /** Creates room for so many points, with none marked. */
  public Marks(int points) {
    this.marked = new FixedBitSet(points);
  }

  /**
   * Returns the cost of marking the points of so many documents, in a segment of so many points.
   */
  public static double cost(long docs, int points) {
    return docs * Costs.POINT_OF_DOC + Costs.WORD * points / Long.SIZE;
  }

  @Override
  public void add(int point, int doc) {
    marked.set(point);
  }

  @Override
  public void flush() {}

  boolean has(int point) {
    return marked.get(point);
  }

  /**
   * Returns the first marked point that is at least {@code from}, or {@code end} if none is below
   * it.
   */
  public int next(int from, int end) {
    long[] words = marked.getBits();
    for (long point = from; point < end; point = (point | 63) + 1) {
      long rest = words[(int) (point >> 6)] >>> point;
      if (rest != 0) {
        return (int) Math.min(end, point + Long.numberOfTrailingZeros(rest));
      }
    }
    return end;
  }

  /**
   * Returns whether at most so many points from {@code from} to just below {@code end} are marked.
   */
  public boolean hasAtMost(double most, int from, int end) {
    int count = 0;
    for (int point = next(from, end); point < end && count <= most; point = next(point + 1, end)) {
      count++;
    }
    return count <= most;
  }
}
