package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * A clause that the request's own searcher answers, whichever searcher asks.
 *
 * <p>The unified highlighter runs the whole query again for each hit, on a view of one segment in
 * which every field has the terms of the highlighted one. Filters find nothing there, and the k
 * nearest are those of the segment. A cache of global term statistics makes the query's weight with
 * a plain Lucene searcher, on which Solr's joins fail; it never asks for hits.
 */
public final class OwnSearcherQuery extends Query implements Accountable {
  private final Query query;

  /** Wraps a clause of a search. */
  public OwnSearcherQuery(Query query) {
    this.query = query;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    SolrRequestInfo info = SolrRequestInfo.getRequestInfo();
    if (searcher instanceof SolrIndexSearcher || info == null) {
      return searcher.rewrite(query).createWeight(searcher, scoreMode, boost);
    }
    SolrIndexSearcher own = info.getReq().getSearcher();
    return new ConstantScoreWeight(this, boost) {
      private @Nullable Weight weight;

      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext view) throws IOException {
        if (weight == null) {
          weight = own.rewrite(query).createWeight(own, scoreMode, boost);
        }
        LeafReader segment = FilterLeafReader.unwrap(view.reader());
        for (LeafReaderContext leaf : own.getLeafContexts()) {
          if (FilterLeafReader.unwrap(leaf.reader()).equals(segment)) {
            return weight.scorerSupplier(leaf);
          }
        }
        return null;
      }

      @Override
      public @Nullable Scorer scorer(LeafReaderContext view) throws IOException {
        ScorerSupplier supplier = scorerSupplier(view);
        return supplier == null ? null : supplier.get(Long.MAX_VALUE);
      }

      @Override
      public boolean isCacheable(LeafReaderContext view) {
        return false;
      }
    };
  }

  /** Hides the terms of the clause's filters, which are not to be highlighted. */
  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public long ramBytesUsed() {
    return Filters.ramBytesUsed(query);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OwnSearcherQuery that && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + query.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return query.toString(defaultField);
  }
}
