package org.lucenemetric.cli.internal.index;

import java.util.OptionalDouble;
import org.lucenemetric.metric.Metric;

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

  /** Returns the radius that this amounts to around any value. */
  public double radiusIn(Metric<?> metric) {
    return minSimilarity.isPresent()
        ? metric.radiusForSimilarity(minSimilarity.getAsDouble())
        : radius.orElse(Double.POSITIVE_INFINITY);
  }
}
