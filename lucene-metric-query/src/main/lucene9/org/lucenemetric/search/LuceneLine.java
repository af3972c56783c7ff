package org.lucenemetric.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Lucene 9, where a scorer knows its weight and a weight must implement {@code scorer}. */
final class LuceneLine {
  private LuceneLine() {}

  static Scorer constantScorer(Weight weight, float score, ScoreMode mode, DocIdSetIterator docs) {
    return new ConstantScoreScorer(weight, score, mode, docs);
  }

  abstract static class BaseWeight extends Weight {
    BaseWeight(Query query) {
      super(query);
    }

    @Override
    public abstract @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context)
        throws IOException;

    @Override
    public final @Nullable Scorer scorer(LeafReaderContext context) throws IOException {
      ScorerSupplier supplier = scorerSupplier(context);
      return supplier == null ? null : supplier.get(Long.MAX_VALUE);
    }
  }

  abstract static class BaseScorer extends Scorer {
    BaseScorer(Weight weight) {
      super(weight);
    }
  }
}
