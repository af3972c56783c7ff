package org.lucenemetric.solr.internal.search;

import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.compat.RequestEnd;

/**
 * The hits of a query, kept until the request that parsed it ends. Solr asks for a weight again for
 * scores, for facets and for each explanation. But the query may live on as the key of a cache,
 * which would neither count the hits nor use them.
 */
final class RequestHits {
  private boolean ended;
  private @Nullable Object readerId;
  private @Nullable Query hits;

  RequestHits() {
    RequestEnd.then(this::end);
  }

  /** Returns the hits if they are known for a searcher's reader. */
  synchronized @Nullable Query get(IndexSearcher searcher) {
    return searcher.getTopReaderContext().id().equals(readerId) ? hits : null;
  }

  synchronized void keep(IndexSearcher searcher, Query found) {
    if (!ended) {
      readerId = searcher.getTopReaderContext().id();
      hits = found;
    }
  }

  private synchronized void end() {
    ended = true;
    hits = null;
  }
}
