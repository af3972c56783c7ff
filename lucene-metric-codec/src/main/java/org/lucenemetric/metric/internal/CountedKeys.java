package org.lucenemetric.metric.internal;

/**
 * Keys that stand for the members of sets, so that counting a query's lists bounds every point.
 * They have no tags. At every radius, a query looks up one key for each of its members; if two
 * members have the same key, it is looked up twice.
 */
public interface CountedKeys extends Keys, CountBounds {
  /** Returns the number of members of an encoded set. */
  int size(byte[] bytes, int offset, int length);
}
