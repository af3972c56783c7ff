package org.lucenemetric.search.internal.range;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.PortableScorer;

/**
 * Measures only the documents that a leading clause proposes.
 *
 * <p>That clause's cost was an estimate. Once verifying has cost as much as a search of the
 * segment, this scorer searches it after all, so a wrong estimate at most doubles the work.
 */
final class VerifyingScorer extends PortableScorer {
  /** Reading and measuring a value, in simple operations; dearer than most other checks. */
  private static final float MATCH_COST = 500;

  /** After this many documents in a row that do not match, a range is taken to be narrow. */
  private static final int MAX_MISSES = 8;

  private final RangePlan plan;
  private final DocIdSetIterator all;
  private final TwoPhaseIterator twoPhase;
  private final DocIdSetIterator iterator = new Matches();
  private long budget;
  private @Nullable Scorer searched;
  private float score;

  VerifyingScorer(Weight weight, RangePlan plan, int maxDoc) {
    super(weight);
    this.plan = plan;
    this.budget = plan.cost();
    this.all = DocIdSetIterator.all(maxDoc);
    this.twoPhase =
        new TwoPhaseIterator(all) {
          @Override
          public boolean matches() throws IOException {
            return verify(approximation.docID());
          }

          @Override
          public float matchCost() {
            return MATCH_COST;
          }
        };
  }

  /** Returns whether a document matches, and notes its score. */
  private boolean verify(int doc) throws IOException {
    if (budget-- <= 0) {
      return searchFrom(doc) == doc;
    }
    score = plan.verify(doc);
    return !Float.isNaN(score);
  }

  /** Returns the first match from a target on, and notes its score. */
  private int searchFrom(int target) throws IOException {
    budget = 0;
    if (searched == null) {
      searched = plan.search();
    }
    int next = searched.docID() < target ? searched.iterator().advance(target) : searched.docID();
    if (next != DocIdSetIterator.NO_MORE_DOCS) {
      score = searched.score();
    }
    return next;
  }

  @Override
  public int docID() {
    return all.docID();
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public float score() {
    return score;
  }

  @Override
  public float getMaxScore(int upTo) {
    return plan.maxScore();
  }

  /**
   * Serves the disjunctions that make no use of two phases. They ask for the next match, and not
   * whether a document matches, and only a search finds that quickly in a narrow range.
   */
  private final class Matches extends DocIdSetIterator {
    @Override
    public int docID() {
      return all.docID();
    }

    @Override
    public int nextDoc() throws IOException {
      return advance(docID() + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      int doc = all.advance(target);
      for (int misses = 0; doc != NO_MORE_DOCS && !verify(doc); misses++) {
        doc = all.advance(budget > 0 && misses < MAX_MISSES ? doc + 1 : searchFrom(doc + 1));
      }
      return doc;
    }

    @Override
    public long cost() {
      return all.cost();
    }
  }
}
