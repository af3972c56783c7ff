package org.lucenemetric.metric.internal;

/**
 * Keys that stand for the members of sets, so that counting a query's lists bounds every point.
 * They have no tags. At every radius, a query looks up one key for each of its members; if two
 * members have the same key, it is looked up twice.
 *
 * <p>The bounds speak of any set whose size is from {@code minSize} to {@code maxSize}, and hold
 * against {@code Metric.distance} as it rounds.
 */
public interface CountedKeys extends Keys {
  /** Returns the number of members of an encoded set. */
  int size(byte[] bytes, int offset, int length);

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
