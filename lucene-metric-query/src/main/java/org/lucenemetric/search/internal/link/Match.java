package org.lucenemetric.search.internal.link;

import java.util.Comparator;

/**
 * A document that is linked to a record.
 *
 * @param doc its id in the whole index
 * @param similarities one for each field of the rule; NaN where either of the two lacks the field
 * @param distances one for each field of the rule; NaN where the similarity is
 */
@SuppressWarnings("ArrayRecordComponent") // Matches are not compared with equals.
public record Match(int doc, double similarity, double[] similarities, double[] distances) {
  static final Comparator<Match> BEST_FIRST =
      Comparator.comparingDouble(Match::similarity).reversed().thenComparingInt(Match::doc);
}
