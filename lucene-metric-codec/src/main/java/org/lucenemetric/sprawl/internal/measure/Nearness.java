package org.lucenemetric.sprawl.internal.measure;

import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.EditSimilarity;
import org.lucenemetric.metric.internal.EncodedMetric;

/** What counts as near to a value: a radius, or a least similarity. Immutable. */
public final class Nearness {
  private final EncodedMetric metric;
  private final double radius;
  private final @Nullable EditSimilarity similarity;

  private Nearness(EncodedMetric metric, double radius, @Nullable EditSimilarity similarity) {
    this.metric = metric;
    this.radius = radius;
    this.similarity = similarity;
  }

  /** Takes the values within a radius as near. */
  public static Nearness within(Metric<?> metric, double radius) {
    return new Nearness(EncodedMetric.of(metric), radius, null);
  }

  /**
   * Takes the values that are at least as similar as given as near.
   *
   * @throws IllegalArgumentException if the metric has no similarity, or it is out of range
   */
  public static Nearness similar(Metric<?> metric, double minimum) {
    EncodedMetric encoded = EncodedMetric.of(metric);
    EditSimilarity similarity = encoded.editSimilarity(minimum);
    if (similarity != null) {
      return new Nearness(encoded, Double.POSITIVE_INFINITY, similarity);
    }
    double radius = metric.radiusForSimilarity(minimum);
    if (!(radius >= 0)) {
      throw new IllegalArgumentException(
          "radius must be at least 0, but metric '"
              + metric.name()
              + "' gives "
              + radius
              + " for the similarity "
              + minimum);
    }
    return new Nearness(encoded, radius + 0.0, null);
  }

  /** Returns the name of the metric. */
  public String metricName() {
    return metric.name();
  }

  /** Returns whether {@link #radius} alone decides, and the target is a plain ball. */
  public boolean isRadius() {
    return similarity == null;
  }

  /** Returns the target that puts just the values near a centre within {@link #radius}. */
  public Target target(byte[] centre) {
    return similarity == null
        ? Target.ball(metric, centre)
        : new SimilarTarget(metric, centre, similarity);
  }

  /** Returns the limit for a search of that target. */
  public double radius(byte[] centre) {
    return similarity == null ? radius : similarity.radius(centre);
  }
}
