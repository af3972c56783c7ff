package org.lucenemetric.search;

import java.util.Objects;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.WorkCounts;

/** The options that all searches share. None of them changes which documents are found. */
record SearchOptions(double scale, @Nullable SearchStats stats, @Nullable QueryTimeout timeout) {
  static final SearchOptions DEFAULT = new SearchOptions(1, null, null);

  SearchOptions withScale(double newScale) {
    if (!(newScale > 0 && Double.isFinite(newScale))) {
      throw new IllegalArgumentException("scale must be finite and above 0, but is " + newScale);
    }
    return new SearchOptions(newScale, stats, timeout);
  }

  SearchOptions withStats(SearchStats newStats) {
    return new SearchOptions(scale, Objects.requireNonNull(newStats, "stats"), timeout);
  }

  /** Returns what counts and times one search; with a searcher, its time-out applies too. */
  SearchMonitor monitor(@Nullable IndexSearcher searcher) {
    WorkCounts counts = stats == null ? null : stats.counts;
    return new SearchMonitor(searcher, counts, timeout, SearchTimeoutException::new);
  }

  SearchOptions withTimeout(QueryTimeout newTimeout) {
    return new SearchOptions(scale, stats, Objects.requireNonNull(newTimeout, "timeout"));
  }
}
