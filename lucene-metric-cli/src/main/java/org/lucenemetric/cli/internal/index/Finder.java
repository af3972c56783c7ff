package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.SearchStats;

/**
 * Runs one kind of search on one field, for any number of values. Thread-safe.
 *
 * @param <T> the type of the values
 */
public final class Finder<T> {
  /** The k that asks for all that are close enough. */
  public static final int ALL = Integer.MAX_VALUE;

  private final IndexSearcher searcher;
  private final String field;
  private final Metric<T> metric;
  private final Closeness closeness;

  private final SearchStats stats = new SearchStats();

  /** Creates a finder of the rows that are close enough. */
  public Finder(IndexReader reader, String field, Metric<T> metric, Closeness closeness) {
    this.searcher = new IndexSearcher(reader);
    this.field = field;
    this.metric = metric;
    this.closeness = closeness;
  }

  /** Returns the work of all searches so far. */
  public SearchStats stats() {
    return stats;
  }

  /** Returns the k nearest in order. With several values, a row counts once, at the nearest. */
  public List<Hit> find(List<T> values, int k, @Nullable Query filter) throws IOException {
    List<Hit> hits = new ArrayList<>();
    for (T value : values) {
      hits.addAll(
          Hit.all(searcher, query(value, k, filter), new MetricDistance(field, metric, value)));
    }
    if (values.size() == 1) {
      return hits;
    }
    Set<Integer> seen = new HashSet<>();
    hits.sort(Hit.NEAREST_FIRST);
    hits.removeIf(hit -> !seen.add(hit.doc()));
    return hits.subList(0, Math.min(hits.size(), k));
  }

  /** Returns the query for what passes two filters, each of which is null if there is none. */
  public static @Nullable Query both(@Nullable Query a, @Nullable Query b) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    return new BooleanQuery.Builder().add(a, Occur.FILTER).add(b, Occur.FILTER).build();
  }

  private Query query(T value, int k, @Nullable Query filter) {
    if (k != ALL) {
      return closeness.narrow(new MetricKnnQuery(field, metric, value, k, filter)).withStats(stats);
    }
    Query within = closeness.around(field, metric, value).withStats(stats);
    return Objects.requireNonNull(both(within, filter));
  }
}
