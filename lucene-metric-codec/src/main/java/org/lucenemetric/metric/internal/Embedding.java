package org.lucenemetric.metric.internal;

/**
 * A map from values to Euclidean points whose straight-line distance, the <i>chord</i>, bounds the
 * metric from both sides.
 *
 * <p>A chord here is the exact distance between the doubles that {@link #embed} gives. The three
 * conversions never decrease, accept any non-negative argument up to infinity, and round to the
 * safe side, allowing for the errors of both {@code embed} and {@code Metric.distance}. Indexes
 * store what {@code embed} gives, so it must be the same on every JVM and in every release.
 */
public interface Embedding {

  /** Returns the number of coordinates. */
  int dimensions();

  /** Writes the finite coordinates of an encoded value. */
  void embed(byte[] bytes, int offset, int length, double[] coordinates);

  /** Returns a lower bound on the distance of values whose chord is at least as given. */
  double minDistance(double chord);

  /** Returns an upper bound on the distance of values whose chord is at most as given. */
  double maxDistance(double chord);

  /** Returns an upper bound on the chord of values whose distance is at most as given. */
  double maxChord(double distance);
}
