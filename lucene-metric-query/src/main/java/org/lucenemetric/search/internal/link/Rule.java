package org.lucenemetric.search.internal.link;

import java.util.List;
import org.lucenemetric.metric.internal.EncodedMetric;

/**
 * When two records are linked. Immutable.
 *
 * @param fields at most 64, so that a set of them is the bits of a long
 * @param minimum the least weighted mean of the similarities in the fields that both have
 */
public record Rule(List<Rule.Field> fields, double minimum) {
  /**
   * Means are rounded to multiples of {@code 1 / PARTS}, so that the mean of 0.7, 0.7 and 0.7 is
   * 0.7.
   */
  private static final double PARTS = 1e12;

  /**
   * What a bound on a mean allows for rounding. It is far more than the error of a sum of 64 terms,
   * or the {@code 0.5 / PARTS} by which a mean may be rounded up.
   */
  static final double SLACK = 1e-9;

  /**
   * How one field counts.
   *
   * @param maxDistance if it is finite, both records must have values that are at most so far apart
   */
  public record Field(
      String name, EncodedMetric metric, Similarity similarity, double weight, double maxDistance) {
    boolean isRequired() {
      return maxDistance < Double.POSITIVE_INFINITY;
    }
  }

  /** Rounds a mean, or a minimum to compare it with. */
  public static double round(double similarity) {
    return Math.rint(similarity * PARTS) / PARTS + 0.0;
  }

  /** Returns whether a record with these fields, a bit for each, can be linked to any other. */
  boolean isEnough(long present) {
    for (int field = 0; field < fields.size(); field++) {
      if (fields.get(field).isRequired() && !has(present, field)) {
        return false;
      }
    }
    return present != 0;
  }

  static boolean has(long fields, int field) {
    return (fields >>> field & 1) != 0;
  }
}
