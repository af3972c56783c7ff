package org.lucenemetric.solr.internal.search;

import java.util.List;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.search.QueryUtils;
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

  /** Keeps a filter that is unlikely to be used again out of Solr's filter cache. */
  public static Query uncached(Query filter) {
    WrappedQuery wrapped = new WrappedQuery(filter);
    wrapped.setCache(false);
    return wrapped;
  }
}
