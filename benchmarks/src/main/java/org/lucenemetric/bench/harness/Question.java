package org.lucenemetric.bench.harness;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Filter;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;

/** What is asked of each query value, and our way of answering: all through the public API. */
public sealed interface Question {
  String FIELD = "value";

  String title();

  <T> int[] answer(IndexSearcher searcher, Metric<T> metric, T value, @Nullable SearchStats stats)
      throws IOException;

  default <T> Finder<T> finder(IndexSearcher searcher, DataSet<T> data) {
    Metric<T> metric = data.workload().metric();
    return value -> answer(searcher, metric, value, null);
  }

  /** Returns the mean number of distance calls a query. */
  default <T> double distanceCalls(IndexSearcher searcher, DataSet<T> data) throws IOException {
    SearchStats stats = new SearchStats();
    for (T value : data.queries()) {
      answer(searcher, data.workload().metric(), value, stats);
    }
    if (stats.segmentsScanned() > 0) {
      throw new IllegalStateException("a segment has no sprawl, so this would measure the scan");
    }
    return (double) stats.distanceCalls() / data.queries().size();
  }

  /** Every document within a radius. */
  record Within(double radius, String title) implements Question {
    public Within(int radius) {
      this(radius, "r=" + radius);
    }

    @Override
    public <T> int[] answer(
        IndexSearcher searcher, Metric<T> metric, T value, @Nullable SearchStats stats)
        throws IOException {
      MetricRangeQuery query = new MetricRangeQuery(FIELD, metric, value, radius);
      return Hits.all(searcher, stats == null ? query : query.withStats(stats));
    }
  }

  /** The k nearest documents, of those that pass the filter if there is one. */
  record Nearest(int k, @Nullable Filter filter) implements Question {
    @Override
    public String title() {
      return "k=" + k + (filter == null ? "" : ", " + Units.number(filter.percent()) + "% pass");
    }

    @Override
    public <T> int[] answer(
        IndexSearcher searcher, Metric<T> metric, T value, @Nullable SearchStats stats)
        throws IOException {
      MetricKnnQuery nearest =
          filter == null
              ? new MetricKnnQuery(FIELD, metric, value, k)
              : new MetricKnnQuery(FIELD, metric, value, k, filter.query());
      Query query = stats == null ? nearest : nearest.withStats(stats);
      return Hits.of(searcher.search(query, k));
    }
  }
}
