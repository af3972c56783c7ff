package org.lucenemetric.search.internal.terms;

import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.BoostAttribute;
import org.apache.lucene.search.MaxNonCompetitiveBoostAttribute;
import org.apache.lucene.util.AttributeSource;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Bytes;

/**
 * Gives a query's rewrite method each term's boost, and skips the terms that the rewrite would not
 * keep. A rewrite that keeps only the best terms says, through an attribute, which of the terms
 * that it keeps has the lowest boost.
 */
public final class Boosts implements TermFinder.Judge {
  private final int letters;
  private final boolean unfinished;
  private final AttributeSource attributes;
  private final BoostAttribute boost;
  private final @Nullable MaxNonCompetitiveBoostAttribute worst;

  /** Takes the attributes that the rewrite gave. */
  public Boosts(Spelling spelling, AttributeSource attributes) {
    this.letters = spelling.letters().length;
    this.unfinished = spelling.unfinished();
    this.attributes = attributes;
    this.boost = attributes.addAttribute(BoostAttribute.class);
    this.worst = attributes.getAttribute(MaxNonCompetitiveBoostAttribute.class);
  }

  /** Returns the boost of a term that an unfinished word is so many edits from. */
  public static float ofUnfinished(int edits) {
    return 1f / (1 + edits);
  }

  private float of(int edits, int termLetters) {
    if (unfinished) {
      return ofUnfinished(edits);
    }
    return edits == 0 ? 1 : 1 - (float) edits / Math.min(letters, termLetters);
  }

  /** Returns the most edits, up to a limit, at which a term could still be kept. */
  public int editsWorthSeeking(int limit) {
    if (worst == null || worst.getCompetitiveTerm() == null) {
      return limit;
    }
    // At any number of edits, no term has a greater boost than one as long as the word.
    int edits = Math.min(limit, letters + IndexWriter.MAX_TERM_LENGTH);
    while (edits > 0 && of(edits, letters) < worst.getMaxNonCompetitiveBoost()) {
      edits--;
    }
    return edits;
  }

  @Override
  public AttributeSource attributes() {
    return attributes;
  }

  @Override
  public boolean wants(BytesRef term, int edits) {
    float own = of(edits, Bytes.codePointCount(term.bytes, term.offset, term.length));
    if (worst == null) {
      boost.setBoost(Math.max(0, own)); // a rewrite that keeps every term refuses a negative boost
      return true;
    }
    boost.setBoost(own);
    BytesRef worstTerm = worst.getCompetitiveTerm();
    int order = Float.compare(own, worst.getMaxNonCompetitiveBoost());
    return worstTerm == null || order > 0 || (order == 0 && term.compareTo(worstTerm) <= 0);
  }
}
