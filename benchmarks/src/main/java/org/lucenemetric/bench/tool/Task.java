package org.lucenemetric.bench.tool;

import static org.lucenemetric.bench.harness.Indexes.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.search.IndexSearcher;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.AnswerCheck;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.MetricBatch;
import org.lucenemetric.search.MetricDuplicates;
import org.lucenemetric.search.MetricKnnQuery;

/** What both sides of a race are asked: our way of doing it, and the check of their answers. */
public interface Task {
  /** Returns k or the radius, for the tool. */
  double limit();

  /** Returns by how much to divide the time of a run: by the number of queries, if it has any. */
  int timesAsked(DataSet<?> data);

  /**
   * Runs our side once. The result gives the rows for each query or each value; they are put in
   * that form only when asked for, outside the timing, as the tool's are.
   */
  <T> Supplier<int[][]> run(IndexSearcher searcher, DataSet<T> data) throws IOException;

  /** Throws an {@link IllegalStateException} unless the answers agree. */
  <T> void check(String race, DataSet<T> data, int[][] theirs, int[][] ours) throws IOException;

  /**
   * The k nearest of each query.
   *
   * @param batch whether the queries are handed over all at once, or searched one by one
   */
  record Nearest(int k, boolean batch) implements Task {
    @Override
    public double limit() {
      return k;
    }

    @Override
    public int timesAsked(DataSet<?> data) {
      return data.queries().size();
    }

    @Override
    public <T> Supplier<int[][]> run(IndexSearcher searcher, DataSet<T> data) throws IOException {
      Metric<T> metric = data.workload().metric();
      int[][] found = new int[data.queries().size()][];
      if (batch) {
        MetricBatch.nearest(FIELD, metric, k)
            .search(searcher, data.queries(), (query, docs, distances) -> found[query] = docs);
      } else {
        for (int query = 0; query < found.length; query++) {
          T value = data.queries().get(query);
          found[query] = Hits.of(searcher.search(new MetricKnnQuery(FIELD, metric, value, k), k));
        }
      }
      return () -> found;
    }

    @Override
    public <T> void check(String race, DataSet<T> data, int[][] theirs, int[][] ours)
        throws IOException {
      Metric<T> metric = data.workload().metric();
      new AnswerCheck(
              race,
              (query, row) -> metric.distance(data.queries().get(query), data.values().get(row)))
          .checkEqual(Side.answered(theirs), Side.answered(ours), "our index");
    }
  }

  /**
   * All pairs within a radius. The answer for a value is its partners in later rows.
   *
   * @param rounding how near to the radius a pair's distance must be, if only one side may find it
   */
  record Pairs(double radius, double rounding) implements Task {
    @Override
    public double limit() {
      return radius;
    }

    @Override
    public int timesAsked(DataSet<?> data) {
      return 1;
    }

    @Override
    public <T> Supplier<int[][]> run(IndexSearcher searcher, DataSet<T> data) throws IOException {
      List<int[]> pairs = new ArrayList<>();
      new MetricDuplicates(FIELD, data.workload().metric(), radius)
          .forEachPair(searcher, (first, second, distance) -> pairs.add(new int[] {first, second}));
      return () -> {
        int[][] partners = new int[data.size()][0];
        for (int[] pair : pairs) {
          int[] longer = Arrays.copyOf(partners[pair[0]], partners[pair[0]].length + 1);
          longer[longer.length - 1] = pair[1];
          partners[pair[0]] = longer;
        }
        return partners;
      };
    }

    @Override
    public <T> void check(String race, DataSet<T> data, int[][] theirs, int[][] ours) {
      checkWithin(race + ": only the tool", data, theirs, ours);
      checkWithin(race + ": only our index", data, ours, theirs);
    }

    private <T> void checkWithin(String who, DataSet<T> data, int[][] some, int[][] others) {
      List<T> values = data.values();
      for (int row = 0; row < values.size(); row++) {
        for (int partner : some[row]) {
          if (Arrays.stream(others[row]).noneMatch(other -> other == partner)) {
            double distance =
                data.workload().metric().distance(values.get(row), values.get(partner));
            if (Math.abs(distance - radius) >= rounding) {
              throw new IllegalStateException(
                  who + " pairs rows " + row + " and " + partner + ", at distance " + distance);
            }
          }
        }
      }
    }
  }
}
