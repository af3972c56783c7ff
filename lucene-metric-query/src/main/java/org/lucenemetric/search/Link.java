package org.lucenemetric.search;

import org.lucenemetric.search.internal.link.Match;
import org.lucenemetric.search.internal.link.Rule;

/** A document that a {@link MetricLinkage} links to a record, and how alike the two are. */
public final class Link {
  private final Match match;

  Link(Match match) {
    this.match = match;
  }

  /** Returns the document's id in the searcher. */
  public int doc() {
    return match.doc();
  }

  /** Returns the weighted mean of the fields' similarities, rounded to 12 decimals. */
  public double similarity() {
    return match.similarity();
  }

  /**
   * Returns the similarity in one field, or NaN if either of the two records lacks it.
   *
   * @param field the field's position in the linkage, from 0
   */
  public double similarity(int field) {
    return Rule.round(match.similarities()[field]);
  }

  /** Returns the distance in one field, or NaN if either of the two records lacks it. */
  public double distance(int field) {
    return match.distances()[field];
  }

  @Override
  public String toString() {
    return "Link(doc=" + doc() + " similarity=" + similarity() + ")";
  }
}
