package org.lucenemetric.search;

import java.util.Objects;
import org.lucenemetric.metric.Metric;

/**
 * A metric field, and how it counts in a {@link MetricLinkage}.
 *
 * @param weight its weight in the mean of the similarities, from 10^-6 to 10^6
 * @param maxDistance the greatest distance at which two records may be linked, or positive infinity
 *     for none. If there is one, a record that lacks the field is linked to no other.
 */
public record LinkField(String name, Metric<?> metric, double weight, double maxDistance) {
  private static final double MAX_WEIGHT = 1e6;

  /**
   * Checks the arguments.
   *
   * @throws IllegalArgumentException if the weight or the distance is out of range
   */
  public LinkField {
    Objects.requireNonNull(name, "name");
    Objects.requireNonNull(metric, "metric");
    if (!(weight >= 1 / MAX_WEIGHT && weight <= MAX_WEIGHT)) {
      throw new IllegalArgumentException(
          "field '" + name + "': the weight must be from 0.000001 to 1000000, but is " + weight);
    }
    if (!(maxDistance >= 0)) {
      throw new IllegalArgumentException(
          "field '" + name + "': the greatest distance must be at least 0, but is " + maxDistance);
    }
  }

  /** Creates a field of weight 1, whose values may be at any distance. */
  public LinkField(String name, Metric<?> metric) {
    this(name, metric, 1, Double.POSITIVE_INFINITY);
  }

  /** Returns a copy with another weight. */
  public LinkField withWeight(double weight) {
    return new LinkField(name, metric, weight, maxDistance);
  }

  /** Returns a copy with a greatest distance, which is inclusive. */
  public LinkField withMaxDistance(double maxDistance) {
    return new LinkField(name, metric, weight, maxDistance);
  }
}
