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
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Stopwatch;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.rival.Finder;

/** Queries a second from two threads that share a searcher, against those from one. */
final class Throughput {
  private static final int ROUNDS = 5;
  private static final double ROUND_NANOS = 150e6;

  private Throughput() {}

  static <T> double gainOfTwoThreads(
      Workbench bench, Question<T> question, DataSet<T> data, Index index) throws IOException {
    Finder<T> finder = question.finder(index.searcher(), data, null);
    // The threads start at different queries, so that neither fills the cache for the other.
    List<T> rotated = new ArrayList<>(data.queries());
    Collections.rotate(rotated, rotated.size() / 2);
    List<Side> sides = List.of(new Side(finder, data.queries()), new Side(finder, rotated));
    bench.stopwatch(1).warmUp(sides.subList(0, 1));

    double nanos = ROUND_NANOS * bench.settings().effort;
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
    return Stopwatch.median(together) / Stopwatch.median(alone);
  }
}
