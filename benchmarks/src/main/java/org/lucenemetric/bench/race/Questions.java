package org.lucenemetric.bench.race;

import static org.lucenemetric.bench.harness.Indexes.FIELD;

import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Filter;
import org.lucenemetric.bench.harness.AnswerCheck;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricAmbitQuery;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;

/** The range and nearest-neighbour questions. */
final class Questions {
  static final int K = 10;

  private Questions() {}

  /** Makes our query for a value. */
  interface Maker<T> {
    Query query(Metric<T> metric, T value, @Nullable SearchStats stats);
  }

  static <T> Question<T> within(int radius) {
    return within(radius, "r=" + radius);
  }

  static <T> Question<T> within(double radius, String title) {
    return new AllMatches<>(
        title,
        (metric, value, stats) ->
            counted(new MetricRangeQuery(FIELD, metric, value, radius), stats));
  }

  static <T> Question<T> similar(double similarity) {
    return new AllMatches<>(
        "similarity " + similarity,
        (metric, value, stats) ->
            counted(MetricRangeQuery.minSimilarity(FIELD, metric, value, similarity), stats));
  }

  /** Asks for the values whose distances to the query and to its goal add up to little. */
  static <T> Question<T> onTheWay(UnaryOperator<T> goals, double length, String title) {
    return new AllMatches<>(
        title,
        (metric, value, stats) -> {
          MetricAmbitQuery query =
              MetricAmbitQuery.ellipse(FIELD, metric, value, goals.apply(value), length);
          return stats == null ? query : query.withStats(stats);
        });
  }

  static <T> Question<T> nearest() {
    return nearest(K);
  }

  static <T> Question<T> nearest(int k) {
    return new KNearest<>(String.format(Locale.ROOT, "k=%,d", k), k, null);
  }

  static <T> Question<T> nearest(Filter filter) {
    return nearest(filter.query(), Units.number(filter.percent()) + "% pass");
  }

  static <T> Question<T> nearest(Query filter, String which) {
    return new KNearest<>("k=" + K + ", " + which, K, filter);
  }

  static MetricRangeQuery counted(MetricRangeQuery query, @Nullable SearchStats stats) {
    return stats == null ? query : query.withStats(stats);
  }

  static <T> AnswerCheck.Ranking byDistance(DataSet<T> data) {
    Metric<T> metric = data.workload().metric();
    return (query, row) -> metric.distance(data.queries().get(query), data.values().get(row));
  }

  private record AllMatches<T>(String title, Maker<T> maker) implements Question<T> {
    @Override
    public Finder<T> finder(IndexSearcher searcher, DataSet<T> data, @Nullable SearchStats stats) {
      Metric<T> metric = data.workload().metric();
      return value -> Hits.all(searcher, maker.query(metric, value, stats));
    }
  }

  private record KNearest<T>(String title, int k, @Nullable Query filter) implements Question<T> {
    @Override
    public Finder<T> finder(IndexSearcher searcher, DataSet<T> data, @Nullable SearchStats stats) {
      Metric<T> metric = data.workload().metric();
      return value -> {
        MetricKnnQuery query =
            filter == null
                ? new MetricKnnQuery(FIELD, metric, value, k)
                : new MetricKnnQuery(FIELD, metric, value, k, filter);
        return Hits.of(searcher.search(stats == null ? query : query.withStats(stats), k));
      };
    }

    @Override
    public AnswerCheck.Ranking ranking(IndexSearcher searcher, DataSet<T> data) {
      return byDistance(data);
    }
  }
}
