package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.search.TaskExecutor;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Stopwatch;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.Finder;

/** Queries a second from one thread, and from two that share a searcher. */
public final class Throughput {
  private static final int ROUNDS = 5;
  private static final double ROUND_NANOS = 150e6;

  private Throughput() {}

  public static <T> void measure(Workbench bench, Race<T> race) throws IOException {
    DataSet<T> data = bench.data(race.workload());
    Finder<T> finder = race.question().finder(bench.indexes().ours(data, 1).searcher(), data);
    // The threads start at different queries, so that neither fills the cache for the other.
    List<T> rotated = new ArrayList<>(data.queries());
    Collections.rotate(rotated, rotated.size() / 2);
    List<Side<T>> sides = List.of(new Side<>(finder, data.queries()), new Side<>(finder, rotated));
    bench.stopwatch().warmUp(sides.subList(0, 1));
    double nanos = ROUND_NANOS * bench.options().effort;
    List<Callable<Double>> rates = new ArrayList<>();
    sides.forEach(side -> rates.add(() -> 1e9 / side.passes(nanos)));
    double[] alone = new double[ROUNDS];
    double[] together = new double[ROUNDS];
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      TaskExecutor executor = new TaskExecutor(threads);
      for (int round = 0; round < ROUNDS; round++) {
        alone[round] = executor.invokeAll(rates.subList(0, 1)).get(0);
        together[round] = executor.invokeAll(rates).stream().mapToDouble(Double::doubleValue).sum();
      }
    } finally {
      threads.shutdown();
    }
    double one = Stopwatch.median(alone);
    double two = Stopwatch.median(together);
    bench.add(
        Row.in(Table.THROUGHPUT)
            .with("Workload", race.title())
            .with("Queries a second, one thread", Units.number(one))
            .with("Two threads", Units.number(two))
            .with("Ratio", Units.number(two / one)));
  }
}
