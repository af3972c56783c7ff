package org.lucenemetric.search;

import java.util.Objects;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** The options that all searches share. None of them changes which documents are found. */
record Settings(double scale, @Nullable SearchStats stats, @Nullable QueryTimeout timeout) {
  static final Settings DEFAULT = new Settings(1, null, null);

  Settings withScale(double newScale) {
    if (!(newScale > 0 && Double.isFinite(newScale))) {
      throw new IllegalArgumentException("scale must be finite and above 0, but is " + newScale);
    }
    return new Settings(newScale, stats, timeout);
  }

  Settings withStats(SearchStats newStats) {
    return new Settings(scale, Objects.requireNonNull(newStats, "stats"), timeout);
  }

  /** Returns what counts and times one search; with a searcher, its time-out applies too. */
  Watch monitor(@Nullable IndexSearcher searcher) {
    WorkCounts counts = stats == null ? null : stats.counts;
    return new Watch(searcher, counts, timeout, SearchTimeoutException::new);
  }

  Settings withTimeout(QueryTimeout newTimeout) {
    return new Settings(scale, stats, Objects.requireNonNull(newTimeout, "timeout"));
  }
}
