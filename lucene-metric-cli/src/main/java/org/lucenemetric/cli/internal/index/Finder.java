package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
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
  private static final int DEFAULT_K = 10;

  private final IndexSearcher searcher;
  private final String field;
  private final Metric<T> metric;
  private final Closeness closeness;
  private final OptionalInt k;
  private final SearchStats stats = new SearchStats();

  /** Creates a finder of the k nearest: by default ten, or all that are close enough. */
  public Finder(
      IndexReader reader,
      String field,
      Metric<T> metric,
      Closeness closeness,
      @Nullable Integer k) {
    this.searcher = new IndexSearcher(reader);
    this.field = field;
    this.metric = metric;
    this.closeness = closeness;
    this.k =
        k == null && !closeness.isUnlimited()
            ? OptionalInt.empty()
            : OptionalInt.of(k == null ? DEFAULT_K : k);
  }

  /** Returns the work of all searches so far. */
  public SearchStats stats() {
    return stats;
  }

  /** Returns the hits in order. With several values, a row counts once, at the nearest. */
  public List<Hit> find(List<T> values, @Nullable Query filter) throws IOException {
    List<Hit> hits = new ArrayList<>();
    for (T value : values) {
      hits.addAll(
          Hit.all(searcher, query(value, filter), new MetricDistance(field, metric, value)));
    }
    if (values.size() == 1) {
      return hits;
    }
    Set<Integer> seen = new HashSet<>();
    hits.sort(Hit.NEAREST_FIRST);
    hits.removeIf(hit -> !seen.add(hit.doc()));
    return hits.subList(0, Math.min(hits.size(), k.orElse(Integer.MAX_VALUE)));
  }

  private Query query(T value, @Nullable Query filter) {
    if (k.isPresent()) {
      return closeness
          .narrow(new MetricKnnQuery(field, metric, value, k.getAsInt(), filter))
          .withStats(stats);
    }
    Query within = closeness.around(field, metric, value).withStats(stats);
    return filter == null
        ? within
        : new BooleanQuery.Builder().add(within, Occur.FILTER).add(filter, Occur.FILTER).build();
  }
}
