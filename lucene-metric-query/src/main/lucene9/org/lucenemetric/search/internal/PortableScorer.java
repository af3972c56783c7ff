package org.lucenemetric.search.internal;

import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** A scorer that is written alike for both Lucene lines. In Lucene 9 it knows its weight. */
public abstract class PortableScorer extends Scorer {
  /** Creates a scorer of a weight. */
  protected PortableScorer(Weight weight) {
    super(weight);
  }

  /** Returns a scorer that gives all its documents one score. */
  public static Scorer constant(Weight weight, float score, ScoreMode mode, DocIdSetIterator docs) {
    return new ConstantScoreScorer(weight, score, mode, docs);
  }
}
