package org.lucenemetric.cli.internal.index;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Executor;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricBatch;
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
  private final @Nullable KeyedView groups;

  private final SearchStats stats = new SearchStats();

  /** Creates a finder of the rows that are close enough. */
  public Finder(IndexReader reader, String field, Metric<T> metric, Closeness closeness) {
    this(reader, field, metric, closeness, null);
  }

  private Finder(
      IndexReader reader,
      String field,
      Metric<T> metric,
      Closeness closeness,
      @Nullable KeyedView groups) {
    this.groups = groups;
    this.searcher = new IndexSearcher(reader);
    this.field = field;
    this.metric = metric;
    this.closeness = closeness;
  }

  /** Returns a finder of only the nearest row with each key. Rows with none are left out. */
  public Finder<T> groupedBy(KeyedView keys) {
    return new Finder<>(keys.reader(), field, metric, closeness, keys);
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
    return values.size() == 1 ? hits : merged(hits, k);
  }

  /**
   * Does what {@link #find} does for each of some queries, as one batch on an executor, and hands
   * over their hits in order. It knows no groups.
   */
  public void findAll(
      List<List<T>> queries,
      int k,
      @Nullable Query filter,
      Executor executor,
      IOConsumer<List<Hit>> sink)
      throws IOException {
    MetricBatch<T> batch = closeness.narrow(MetricBatch.nearest(field, metric, k)).withStats(stats);
    Queue<List<T>> waiting = new ArrayDeque<>(queries);
    List<Hit> hits = new ArrayList<>();
    int[] valuesDone = {0};
    passValueless(waiting, sink);
    (filter == null ? batch : batch.withFilter(filter))
        .search(
            new IndexSearcher(searcher.getIndexReader(), executor),
            queries.stream().flatMap(List::stream).toList(),
            (index, docs, distances) -> {
              for (int i = 0; i < docs.length; i++) {
                hits.add(new Hit(docs[i], distances[i]));
              }
              if (++valuesDone[0] == waiting.element().size()) {
                sink.accept(List.copyOf(waiting.remove().size() == 1 ? hits : merged(hits, k)));
                hits.clear();
                valuesDone[0] = 0;
                passValueless(waiting, sink);
              }
            });
  }

  private void passValueless(Queue<List<T>> waiting, IOConsumer<List<Hit>> sink)
      throws IOException {
    for (; !waiting.isEmpty() && waiting.element().isEmpty(); waiting.remove()) {
      sink.accept(List.of());
    }
  }

  /** Returns the k nearest of the hits of several values, with each row or group once. */
  private List<Hit> merged(List<Hit> hits, int k) {
    Set<Integer> seen = new HashSet<>();
    hits.sort(Hit.NEAREST_FIRST);
    hits.removeIf(hit -> !seen.add(groups == null ? hit.doc() : groups.keyOf(hit.doc())));
    return hits.subList(0, Math.min(hits.size(), k));
  }

  /** Returns the query for what passes two filters, each of which is null if there is none. */
  public static @Nullable Query both(@Nullable Query a, @Nullable Query b) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    return new BooleanQuery.Builder().add(a, Occur.FILTER).add(b, Occur.FILTER).build();
  }

  /** Returns the query for what fails a filter. */
  public static Query allBut(Query filter) {
    return Clauses.allOf(List.of(new BooleanClause(filter, Occur.MUST_NOT)));
  }

  private Query query(T value, int k, @Nullable Query filter) {
    if (k != ALL || groups != null) {
      MetricKnnQuery nearest =
          closeness.narrow(new MetricKnnQuery(field, metric, value, k, filter));
      return (groups == null ? nearest : nearest.withGroups(KeyedView.FIELD)).withStats(stats);
    }
    Query within = closeness.around(field, metric, value).withStats(stats);
    return Objects.requireNonNull(both(within, filter));
  }
}
