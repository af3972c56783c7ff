package org.lucenemetric.search.internal.range;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.PortableScorer;
import org.lucenemetric.search.internal.SegmentPlan;

/**
 * Measures only the documents that Lucene asks about: those of a leading clause, or of a page that
 * is being re-ranked. If they turn out to be so many that the {@link SegmentPlan} expects a walk to
 * be cheaper than the rest of them, the hits of that walk take over.
 */
final class VerifyingScorer extends PortableScorer {
  /** A walk of the whole range. */
  interface Walk {
    /** Returns the scorer of its hits, or null if the budget runs out. */
    @Nullable Scorer within(double budget) throws IOException;
  }

  /**
   * The cost of reading and measuring a value, in the unit of {@link TwoPhaseIterator#matchCost}.
   * It is above that of most other checks, so Lucene tries those first.
   */
  private static final float MATCH_COST = 500;

  /** After this many documents in a row that do not match, a range is taken to be narrow. */
  private static final int MAX_MISSES = 8;

  private final RangeWeight range;
  private final SegmentPlan plan;
  private final Walk walk;
  private final long leadCost;
  private final DocIdSetIterator withValue;
  private final DocIdSetIterator approximation = new Approximation();
  private final DocIdSetIterator iterator = new Matches();
  private @Nullable Scorer walked;
  private int doc = -1;
  private double remoteness;

  VerifyingScorer(RangeWeight range, SegmentPlan plan, Walk walk, long leadCost)
      throws IOException {
    super(range);
    this.range = range;
    this.plan = plan;
    this.walk = walk;
    this.leadCost = leadCost;
    this.withValue = plan.segment().field().docValues();
  }

  private void tryWalk(double budget) throws IOException {
    if (budget > 0) {
      walked = walk.within(budget);
    }
  }

  /** Moves to the first document from a target on that may match: any with a value, or a hit. */
  private int moveTo(int target) throws IOException {
    if (walked == null) {
      tryWalk(plan.budgetToGoOn(range.limit, Long.MAX_VALUE, leadCost));
    }
    doc = walked == null ? withValue.advance(target) : walked.iterator().advance(target);
    return doc;
  }

  private boolean matches() throws IOException {
    if (walked != null) {
      return true;
    }
    remoteness = plan.verify(doc, range.limit);
    return !Double.isNaN(remoteness);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return new TwoPhaseIterator(approximation) {
      @Override
      public boolean matches() throws IOException {
        return VerifyingScorer.this.matches();
      }

      @Override
      public float matchCost() {
        return MATCH_COST;
      }
    };
  }

  @Override
  public float score() throws IOException {
    if (walked != null) {
      return walked.score();
    }
    return range.needsRemoteness ? range.scoring.score(remoteness) : range.scoring.boost();
  }

  @Override
  public float getMaxScore(int upTo) {
    return range.scoring.boost();
  }

  /** The documents that may match. */
  private class Approximation extends DocIdSetIterator {
    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      if (doc == -1 && leadCost == Long.MAX_VALUE) {
        // A caller that starts with nextDoc(), and has no other clause to lead, will ask about
        // every document, so a walk is cheaper.
        tryWalk(Double.POSITIVE_INFINITY);
      }
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      return moveTo(target);
    }

    @Override
    public long cost() {
      return withValue.cost();
    }
  }

  /**
   * The iterator for callers that do not use {@link #twoPhaseIterator}. Each call must find the
   * next match, which in a narrow range may be far away. So a run of misses leads to a walk.
   */
  private final class Matches extends Approximation {
    @Override
    public int advance(int target) throws IOException {
      moveTo(target);
      for (int misses = 1; doc != NO_MORE_DOCS && !matches(); misses++) {
        if (misses == MAX_MISSES) {
          tryWalk(plan.budgetIfNarrow(doc, range.limit));
        }
        moveTo(doc + 1);
      }
      return doc;
    }
  }
}
