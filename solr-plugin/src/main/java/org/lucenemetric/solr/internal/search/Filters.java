package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.RamUsageEstimator;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SortedIntDocSet;
import org.apache.solr.search.WrappedQuery;

/** Combines Solr's filters, which may be purely negative. */
public final class Filters {
  private Filters() {}

  /** Returns a query for the documents that pass all the filters. */
  public static Query allOf(List<Query> filters) {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    filters.forEach(
        filter -> all.add(QueryUtils.makeQueryable(filter), BooleanClause.Occur.FILTER));
    return all.build();
  }

  /** Returns a query that gives a document its best score under any of some queries. */
  public static Query bestOf(List<? extends Query> queries) {
    return queries.size() == 1 ? queries.get(0) : new DisjunctionMaxQuery(List.copyOf(queries), 0);
  }

  /** Keeps a filter that is unlikely to be used again out of Solr's filter cache. */
  public static Query uncached(Query filter) {
    WrappedQuery wrapped = new WrappedQuery(filter);
    wrapped.setCache(false);
    return wrapped;
  }

  /**
   * Returns the documents that pass all the filters, from the filter cache where it can be used.
   */
  static DocSet docSet(SolrIndexSearcher searcher, Collection<Query> filters) throws IOException {
    SolrCache<Query, DocSet> cache = searcher.getFilterCache();
    if (cache == null || cache.isRecursionSupported()) {
      return searcher.getDocSet(List.copyOf(filters));
    }
    // The cache may be computing the entry of the query that asks, and cannot start on another.
    List<Query> apart = new ArrayList<>();
    for (Query filter : filters) {
      DocSet cached = cache.get(filter);
      apart.add(uncached(cached == null ? QueryUtils.makeQueryable(filter) : cached.makeQuery()));
    }
    return searcher.getDocSet(apart);
  }

  /** Estimates the heap that a query holds, as Solr's caches do for their keys. */
  static long ramBytesUsed(Query query) {
    return query instanceof WrappedQuery wrapped
        ? ramBytesUsed(wrapped.getWrappedQuery())
        : RamUsageEstimator.sizeOf(query, RamUsageEstimator.QUERY_DEFAULT_RAM_BYTES_USED);
  }

  /**
   * Returns the hits of a query for the nearest, which needs neither a cache nor a bit for each
   * document.
   */
  static DocSet matches(SolrIndexSearcher searcher, Query nearest) throws IOException {
    Weight weight =
        searcher.createWeight(searcher.rewrite(nearest), ScoreMode.COMPLETE_NO_SCORES, 1);
    IntStream.Builder docs = IntStream.builder();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Scorer scorer = weight.scorer(leaf);
      DocIdSetIterator hits = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      while (hits.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        docs.add(leaf.docBase + hits.docID());
      }
    }
    return new SortedIntDocSet(docs.build().toArray());
  }
}
