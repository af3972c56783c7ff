package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.HitsScorer;
import org.lucenemetric.search.internal.PortableWeight;
import org.lucenemetric.search.internal.Scoring;

/** What a kNN query rewrites to: its hits, which hold for one reader only. */
public final class NearestDocsQuery extends Query {
  private final Query origin;
  private final FieldTarget target;
  private final double scale;
  private final Hits hits;
  private final Object readerId;

  /** Creates the result of {@code origin} for the reader whose context has the given id. */
  public NearestDocsQuery(
      Query origin, FieldTarget target, double scale, Hits hits, Object readerId) {
    this.origin = origin;
    this.target = target;
    this.scale = scale;
    this.hits = hits;
    this.readerId = readerId;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    if (!readerId.equals(searcher.getTopReaderContext().id())) {
      throw new IllegalStateException(
          origin + " was rewritten for another reader; search with the original query");
    }
    return new HitsWeight(new Scoring(boost, scale));
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(target.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NearestDocsQuery that
        && readerId.equals(that.readerId)
        && origin.equals(that.origin)
        && hits.sameAs(that.hits);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * classHash() + readerId.hashCode()) + origin.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return hits.size() + " hits of " + origin;
  }

  private final class HitsWeight extends PortableWeight {
    private final Scoring scoring;

    HitsWeight(Scoring scoring) {
      super(NearestDocsQuery.this);
      this.scoring = scoring;
    }

    @Override
    public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) {
      int count = count(context);
      if (count == 0) {
        return null;
      }
      return new ScorerSupplier() {
        @Override
        public Scorer get(long leadCost) {
          int from = hits.ceiling(0, context.docBase);
          return new HitsScorer(
              HitsWeight.this, hits, from, from + count, context.docBase, scoring);
        }

        @Override
        public long cost() {
          return count;
        }
      };
    }

    @Override
    public int count(LeafReaderContext context) {
      int from = hits.ceiling(0, context.docBase);
      return hits.ceiling(from, context.docBase + context.reader().maxDoc()) - from;
    }

    @Override
    public Explanation explain(LeafReaderContext context, int doc) throws IOException {
      int index = hits.ceiling(0, context.docBase + doc);
      return index < hits.size() && hits.doc(index) == context.docBase + doc
          ? scoring.explain(
              origin.toString(),
              hits.remoteness(index),
              target.valueAt(context.reader(), doc, hits.remoteness(index)))
          : Explanation.noMatch("not among the " + getQuery());
    }

    @Override
    public boolean isCacheable(LeafReaderContext context) {
      return false; // A segment's hits depend on the other segments.
    }
  }
}
