package org.lucenemetric.search.internal;

import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.jspecify.annotations.Nullable;

/**
 * The counters and the time-outs of one search. All of its threads share it.
 *
 * @param outOfTime makes the exception for a search of the named field that has timed out
 */
public record SearchMonitor(
    @Nullable IndexSearcher searcher,
    @Nullable WorkCounts counts,
    @Nullable QueryTimeout timeout,
    Function<String, RuntimeException> outOfTime) {
  /** Throws if either time-out has passed. */
  @SuppressWarnings("deprecation") // MatchAllDocsQuery.INSTANCE is not in every supported release
  public void checkTime(String field) throws IOException {
    if (searcher != null && hasPassed(searcher.getTimeout())) {
      // A searcher sets timedOut() only when it sees the time-out itself. It looks before it
      // collects anything, so this search ends at once.
      searcher.search(new MatchAllDocsQuery(), 1);
      throw outOfTime.apply(field);
    }
    if (hasPassed(timeout)) {
      throw outOfTime.apply(field);
    }
  }

  private static boolean hasPassed(@Nullable QueryTimeout timeout) {
    return timeout != null && timeout.shouldExit();
  }
}
