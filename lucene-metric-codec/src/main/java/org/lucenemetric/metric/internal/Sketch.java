package org.lucenemetric.metric.internal;

/**
 * One long for each value, which bounds the metric in another way than its {@link Signature} does.
 * It is read only for the rows that the signature leaves. Indexes store what {@link #of} gives.
 */
public interface Sketch {

  /** Returns the sketch of an encoded value. */
  long of(byte[] bytes, int offset, int length);

  /** Prepares to compare sketches with an encoded query. */
  Matcher matcher(byte[] query);

  /** Bounds distances from one query. One thread only. */
  interface Matcher {

    /**
     * Sets the range of sizes of the next values, and the search's limit. For a value beyond that
     * limit, {@link #minDistance} may return any valid bound, however low.
     */
    default void expect(int minSize, int maxSize, double limit) {}

    /** Returns a lower bound on the distance to a value with the given sketch. */
    int minDistance(long sketch);
  }
}
