package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SolrSearcherRequirer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.MetricKnnQuery;

/**
 * The k nearest documents among those that pass some filters, which come from the filter cache.
 *
 * <p>It searches in {@link #createWeight}, since Solr rewrites nested queries without its own
 * searcher and before it looks in a cache. The marker interface keeps it out of delete-by-query,
 * which would take k from each segment.
 */
public final class TopKQuery extends Query implements SolrSearcherRequirer {
  private final Clause<?> clause;
  private final @Nullable SchemaField tieBreak;
  private final Set<Query> filters;
  private final MetricKnnQuery unfiltered;

  /** Solr asks for a weight again for scores, for facets and for each explanation. */
  private volatile @Nullable Answer last;

  private record Answer(Object readerId, Query hits) {}

  /** Creates the query for a clause that has a {@code topK}. */
  public TopKQuery(Clause<?> clause, @Nullable SchemaField tieBreak, List<Query> filters) {
    this.clause = clause;
    this.tieBreak = tieBreak;
    this.filters = Set.copyOf(filters);
    this.unfiltered = clause.nearest(null, tieBreak);
  }

  Clause<?> clause() {
    return clause;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Object readerId = searcher.getTopReaderContext().id();
    Answer answer = last;
    if (answer == null || !answer.readerId().equals(readerId)) {
      answer = new Answer(readerId, searcher.rewrite(filtered(searcher)));
      last = answer;
    }
    return answer.hits().createWeight(searcher, scoreMode, boost);
  }

  private Query filtered(IndexSearcher searcher) throws IOException {
    if (filters.isEmpty()) {
      return unfiltered;
    }
    List<Query> all = List.copyOf(filters);
    return clause.nearest(
        searcher instanceof SolrIndexSearcher solr
            ? solr.getDocSet(all).makeQuery()
            : Filters.allOf(all),
        tieBreak);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(unfiltered.getField())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TopKQuery that
        && unfiltered.equals(that.unfiltered)
        && filters.equals(that.filters);
  }

  @Override
  public int hashCode() {
    return 31 * unfiltered.hashCode() + filters.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return unfiltered.toString(defaultField) + (filters.isEmpty() ? "" : " among " + filters);
  }
}
