package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.SearchStats;

/**
 * A query that equals none of another request. No cache can then answer for it, however deeply it
 * is nested, so there is work to report; yet Solr runs it as it would the plain query.
 */
final class DebuggedQuery extends Query {
  private final Query query;
  private final SearchStats requestStats;

  /** Wraps a query that counts its work in the given stats. */
  DebuggedQuery(Query query, SearchStats requestStats) {
    this.query = query;
    this.requestStats = requestStats;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return searcher.rewrite(query).createWeight(searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor.getSubVisitor(BooleanClause.Occur.MUST, this));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DebuggedQuery that
        && requestStats.equals(that.requestStats)
        && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return 31 * query.hashCode() + requestStats.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return query.toString(defaultField);
  }
}
