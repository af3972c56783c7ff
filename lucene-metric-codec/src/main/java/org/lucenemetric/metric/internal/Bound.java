package org.lucenemetric.metric.internal;

import org.jspecify.annotations.Nullable;

/**
 * A {@link org.lucenemetric.metric.LowerBound} over encoded values. It maps each value to its
 * <i>image</i>, a value of a built-in metric. If two values are at distance d, and their images at
 * distance b, then {@code factor * b <= d + slack}, however the two distances were rounded.
 *
 * @param metric the built-in metric
 * @param map gives the images; indexes store them, so it must be the same in every release
 * @param factor positive and finite
 * @param slack at least 0
 * @param counts if the images are sets, a bound on {@code (d + slack) / factor} that is tighter
 *     than their distance, or null. With one, a search does not measure images
 */
public record Bound(
    EncodedMetric metric, ImageMap map, double factor, double slack, @Nullable CountBounds counts) {
  /** Maps encoded values to encoded images. */
  public interface ImageMap {
    /**
     * Returns the image of a value, in a new array.
     *
     * @throws MetricFailure if a user's map throws, or gives what the built-in metric refuses
     */
    byte[] imageOf(byte[] bytes, int offset, int length);
  }

  /** Returns the bound for a promise that holds only up to the rounding of the two distances. */
  public static Bound withSlack(
      EncodedMetric metric, ImageMap map, double factor, double absoluteError) {
    double slack = absoluteError + factor * metric.absoluteError();
    return new Bound(metric, map, factor * (1 - EncodedMetric.TRIANGLE_SLACK), slack, null);
  }

  /** Returns a copy with a bound on counts. */
  public Bound with(CountBounds tighter) {
    return new Bound(metric, map, factor, slack, tighter);
  }

  /**
   * Returns the least distance between two values whose images are so far apart. It is not rounded
   * to the safe side, so it may describe a search, but must not prune one.
   */
  public double minDistance(double imageDistance) {
    return Math.max(0, factor * imageDistance - slack);
  }

  /** Returns the greatest distance between the images of two values that are within a limit. */
  public double reach(double limit) {
    return limit < 0 ? limit : (limit + slack) / factor;
  }
}
