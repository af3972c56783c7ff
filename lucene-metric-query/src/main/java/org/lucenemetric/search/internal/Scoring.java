package org.lucenemetric.search.internal;

import org.apache.lucene.search.Explanation;
import org.jspecify.annotations.Nullable;

/** Turns a remoteness into a score that never rises as the remoteness grows. */
public record Scoring(float boost, double scale) {

  /** Returns the score of a hit. */
  public float score(double remoteness) {
    double closeness = scale / (scale + Math.abs(remoteness));
    // A sum with negative weights may be below 0. Mirroring the curve keeps the order.
    return (float) (boost * (remoteness < 0 ? 2 - closeness : closeness));
  }

  /** Returns a limit beyond which every remoteness of 0 or more scores less than a given score. */
  public double limitFor(float minScore) {
    if (minScore <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    // A score is rounded to a float, so it reaches minScore from halfway below. The slack is far
    // above the few roundings of doubles here and in score(), and far below a step between floats.
    double unrounded = ((double) minScore + Math.nextDown(minScore)) / 2;
    double limit = scale * (boost / unrounded * (1 + 0x1p-45) - 1);
    return limit >= 0 ? Math.nextUp(limit) : -Double.MIN_VALUE;
  }

  /**
   * Explains the score of a hit of the query that is described.
   *
   * @param value the value that matched, or null if it is another document's, as for a parent
   */
  public Explanation explain(String what, double remoteness, @Nullable String value) {
    String formula =
        remoteness < 0 ? "boost * (2 - scale / (scale - d))" : "boost * scale / (scale + d)";
    return Explanation.match(
        score(remoteness),
        what + ", computed as " + formula + " from:",
        Explanation.match(boost, "boost"),
        Explanation.match(scale, "scale"),
        Explanation.match(
            remoteness, "d, the distance or weighted sum of distances" + naming(value)));
  }

  /** Returns the words that name the value that matched, to end an explanation with. */
  public static String naming(@Nullable String value) {
    return value == null ? "" : ", for the value '" + value + "'";
  }
}
