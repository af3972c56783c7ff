package org.lucenemetric.cli.internal.index;

import java.util.OptionalDouble;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricBatch;
import org.lucenemetric.search.MetricDuplicates;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;

/**
 * How near is near enough.
 *
 * @param radius the greatest distance, if that is how it was said
 * @param minSimilarity the least similarity, if that is; never both
 */
public record Closeness(OptionalDouble radius, OptionalDouble minSimilarity) {
  /** Tells whether any distance will do. */
  public boolean isUnlimited() {
    return radius.isEmpty() && minSimilarity.isEmpty();
  }

  <T> MetricRangeQuery around(String field, Metric<T> metric, T value) {
    return minSimilarity.isPresent()
        ? MetricRangeQuery.minSimilarity(field, metric, value, minSimilarity.getAsDouble())
        : new MetricRangeQuery(field, metric, value, maxDistance());
  }

  MetricKnnQuery narrow(MetricKnnQuery nearest) {
    return minSimilarity.isPresent()
        ? nearest.withMinSimilarity(minSimilarity.getAsDouble())
        : nearest.withRadius(maxDistance());
  }

  <T> MetricBatch<T> narrow(MetricBatch<T> nearest) {
    return minSimilarity.isPresent()
        ? nearest.withMinSimilarity(minSimilarity.getAsDouble())
        : nearest.withRadius(maxDistance());
  }

  /**
   * Returns the search for the pairs that are this close.
   *
   * @throws IllegalArgumentException if the metric has no such similarity
   */
  public MetricDuplicates pairs(String field, Metric<?> metric) {
    return minSimilarity.isPresent()
        ? MetricDuplicates.minSimilarity(field, metric, minSimilarity.getAsDouble())
        : new MetricDuplicates(field, metric, maxDistance());
  }

  private double maxDistance() {
    return radius.orElse(Double.POSITIVE_INFINITY);
  }
}
