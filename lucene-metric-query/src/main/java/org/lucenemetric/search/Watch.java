package org.lucenemetric.search;

import java.io.IOException;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** The counters and the time-outs of one search. All of its threads share it. */
record Watch(
    @Nullable IndexSearcher searcher, @Nullable SearchStats stats, @Nullable QueryTimeout timeout) {

  static Watch of(@Nullable IndexSearcher searcher, Settings settings) {
    return new Watch(searcher, settings.stats(), settings.timeout());
  }

  /** Throws {@link SearchTimeoutException} if either time-out has passed. */
  void checkTime(String field) throws IOException {
    if (searcher != null && hasPassed(searcher.getTimeout())) {
      // A searcher sets timedOut() only when it sees the time-out itself. It looks before it
      // collects anything, so this search ends at once.
      searcher.search(new FieldExistsQuery(field), 1);
      throw new SearchTimeoutException(field);
    }
    if (hasPassed(timeout)) {
      throw new SearchTimeoutException(field);
    }
  }

  private static boolean hasPassed(@Nullable QueryTimeout timeout) {
    return timeout != null && timeout.shouldExit();
  }
}
