package org.lucenemetric.search;

import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** Lucene 10, where a scorer has no use for its weight. */
final class LuceneLine {
  private LuceneLine() {}

  static Scorer constantScorer(Weight weight, float score, ScoreMode mode, DocIdSetIterator docs) {
    return new ConstantScoreScorer(score, mode, docs);
  }

  abstract static class BaseWeight extends Weight {
    BaseWeight(Query query) {
      super(query);
    }
  }

  abstract static class BaseScorer extends Scorer {
    BaseScorer(Weight weight) {}
  }
}
