package org.lucenemetric.search;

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
import org.lucenemetric.search.internal.PortableScorer;
import org.lucenemetric.search.internal.PortableWeight;

/** Matches the first documents of a segment, and tells Lucene that it matches far fewer. */
final class UnderstatedQuery extends Query {
  private final int matches;
  private final long cost;

  UnderstatedQuery(int matches, long cost) {
    this.matches = matches;
    this.cost = cost;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
    return new PortableWeight(this) {
      @Override
      public ScorerSupplier scorerSupplier(LeafReaderContext context) {
        Weight weight = this;
        return new ScorerSupplier() {
          @Override
          public Scorer get(long leadCost) {
            return PortableScorer.constant(weight, boost, mode, DocIdSetIterator.all(matches));
          }

          @Override
          public long cost() {
            return cost;
          }
        };
      }

      @Override
      public Explanation explain(LeafReaderContext context, int doc) {
        throw new UnsupportedOperationException();
      }

      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return false;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(Object other) {
    return other == this;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  @Override
  public String toString(String field) {
    return "the first " + matches;
  }
}
