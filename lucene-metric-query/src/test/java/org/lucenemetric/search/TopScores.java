package org.lucenemetric.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Random;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.search.CheckHits;
import org.lucenemetric.search.internal.PortableScorer;
import org.lucenemetric.search.internal.PortableWeight;

/**
 * Runs Lucene's check of top scores on a query's matches. The check by itself also wants every
 * document of the approximation for top scores to be in that for complete scores. Lucene does not
 * ask that of a query, and a range may verify documents in one mode where it walks in the other.
 */
final class TopScores extends Query {
  private final Query query;

  private TopScores(Query query) {
    this.query = query;
  }

  static void check(Random random, Query query, IndexSearcher searcher) throws IOException {
    CheckHits.checkTopScores(random, new TopScores(searcher.rewrite(query)), searcher);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    Weight in = query.createWeight(searcher, mode, boost);
    return mode.isExhaustive() ? in : new OnePhaseWeight(this, in);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public String toString(String field) {
    return query.toString(field);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TopScores same && query.equals(same.query);
  }

  @Override
  public int hashCode() {
    return query.hashCode();
  }

  private static final class OnePhaseWeight extends PortableWeight {
    private final Weight in;

    OnePhaseWeight(Query query, Weight in) {
      super(query);
      this.in = in;
    }

    @Override
    public ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
      ScorerSupplier supplier = in.scorerSupplier(leaf);
      if (supplier == null) {
        return null;
      }
      return new ScorerSupplier() {
        @Override
        public Scorer get(long leadCost) throws IOException {
          return new OnePhaseScorer(in, supplier.get(leadCost));
        }

        @Override
        public long cost() {
          try {
            return costOf(supplier);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }

        @Override
        public void setTopLevelScoringClause() {
          try {
            setTopLevel(supplier);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };
    }

    // These two calls throw IOException only in some of the supported releases.
    private static long costOf(ScorerSupplier supplier) throws IOException {
      return supplier.cost();
    }

    private static void setTopLevel(ScorerSupplier supplier) throws IOException {
      supplier.setTopLevelScoringClause();
    }

    @Override
    public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
      return in.explain(leaf, doc);
    }

    @Override
    public boolean isCacheable(LeafReaderContext leaf) {
      return false;
    }
  }

  /** Passes everything on but the two-phase iterator. */
  private static final class OnePhaseScorer extends PortableScorer {
    private final Scorer in;

    OnePhaseScorer(Weight weight, Scorer in) {
      super(weight);
      this.in = in;
    }

    @Override
    public int docID() {
      return in.docID();
    }

    @Override
    public DocIdSetIterator iterator() {
      return in.iterator();
    }

    @Override
    public float score() throws IOException {
      return in.score();
    }

    @Override
    public int advanceShallow(int target) throws IOException {
      return in.advanceShallow(target);
    }

    @Override
    public float getMaxScore(int upTo) throws IOException {
      return in.getMaxScore(upTo);
    }

    @Override
    public void setMinCompetitiveScore(float minScore) throws IOException {
      in.setMinCompetitiveScore(minScore);
    }
  }
}
