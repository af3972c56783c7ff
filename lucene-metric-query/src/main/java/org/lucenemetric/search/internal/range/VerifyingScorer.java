package org.lucenemetric.search.internal.range;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.PortableScorer;
import org.lucenemetric.sprawl.internal.measure.Measurer;

/**
 * Measures only the documents that a leading clause proposes.
 *
 * <p>That clause's cost was an estimate. Once verifying has cost as much as a search of the
 * segment, this scorer searches it after all, so a wrong estimate at most doubles the work.
 */
final class VerifyingScorer extends PortableScorer {
  /** Reading and measuring a value, in simple operations; dearer than most other checks. */
  private static final float MATCH_COST = 500;

  private final RangeWeight.Plan plan;
  private final Measurer measurer;
  private final TwoPhaseIterator twoPhase;
  private final DocIdSetIterator iterator;
  private long budget;
  private @Nullable Scorer searched;
  private float score;

  VerifyingScorer(Weight weight, RangeWeight.Plan plan, Measurer measurer, int maxDoc) {
    super(weight);
    this.plan = plan;
    this.measurer = measurer;
    this.budget = plan.cost();
    this.twoPhase =
        new TwoPhaseIterator(DocIdSetIterator.all(maxDoc)) {
          @Override
          public boolean matches() throws IOException {
            score = scoreOf(approximation.docID());
            return !Float.isNaN(score);
          }

          @Override
          public float matchCost() {
            return MATCH_COST;
          }
        };
    this.iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  private float scoreOf(int doc) throws IOException {
    if (budget-- > 0) {
      return plan.verify(measurer, doc);
    }
    if (searched == null) {
      searched = plan.search();
    }
    int next = searched.docID() < doc ? searched.iterator().advance(doc) : searched.docID();
    return next == doc ? searched.score() : Float.NaN;
  }

  @Override
  public int docID() {
    return iterator.docID();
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
}
