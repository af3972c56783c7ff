package org.lucenemetric.cli.internal.input.cells;

import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** What a metric's values are, as far as that matters to reading them. */
public enum ValueKind {
  VECTOR,
  PLACE,
  BITS,
  SET,
  /** Texts, and the values of a user's metric. */
  OTHER;

  /** Returns the kind for a metric's name, with or without its argument. */
  public static ValueKind of(String metricName) {
    return switch (metricName.split(":", 2)[0]) {
      case "euclidean", "manhattan", "chebyshev", "angular", "jensen-shannon" -> VECTOR;
      case "haversine" -> PLACE;
      case "hamming", "tanimoto" -> BITS;
      case "jaccard" -> SET;
      default -> OTHER;
    };
  }

  /** Tells whether a metric is one of the library's, and not a user's own. */
  public static boolean isBuiltIn(Metric<?> metric) {
    return metric.getClass().getPackageName().startsWith(Metrics.class.getPackageName());
  }

  /** Returns the dimensions or bits of a metric whose kind has a width. */
  static int widthOf(Metric<?> metric) {
    return Integer.parseInt(metric.name().split(":", 3)[1]);
  }

  /** Tells whether the metric's name ends in a number of dimensions or bits. */
  public boolean hasWidth() {
    return this == VECTOR || this == BITS;
  }

  /** Tells whether a value is a list of numbers. */
  public boolean isNumbers() {
    return this == VECTOR || this == PLACE;
  }

  /** Tells whether a cell's text stands for no value. Among texts, {@code NA} is a text. */
  public boolean isMissing(String text) {
    return (isNumbers() || this == BITS) && Decimals.isMissing(text);
  }
}
