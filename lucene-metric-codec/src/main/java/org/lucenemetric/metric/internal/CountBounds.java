package org.lucenemetric.metric.internal;

/**
 * Bounds a distance between sets by a count of the members that they share. The bounds speak of any
 * set whose size is from {@code minSize} to {@code maxSize}, and hold against {@code
 * Metric.distance} as it rounds.
 */
public interface CountBounds {
  /** Returns whether no two members have the same key, so that counts are exact. */
  boolean isExact();

  /** Returns a lower bound on the distance to a set that shares at most so many members. */
  double minDistance(int shared, int querySize, int minSize, int maxSize);

  /**
   * Returns the fewest members that a set within the limit shares; more than the query's size if
   * there can be no such set. The limit may be infinite or negative.
   */
  int minShared(double limit, int querySize, int minSize, int maxSize);
}
