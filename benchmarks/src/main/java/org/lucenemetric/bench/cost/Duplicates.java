package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.search.IndexSearcher;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.harness.Stopwatch;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.BitScans;
import org.lucenemetric.search.MetricDuplicates;

/** All pairs of near-duplicate images, by the index and by comparing every pair. */
public final class Duplicates {
  private static final int RADIUS = 4;
  private static final int ROUNDS = 3;

  private Duplicates() {}

  public static void measure(Workbench bench) throws IOException {
    DataSet<byte[]> data = bench.data(Workloads.IMAGE_HASHES);
    IndexSearcher searcher = bench.indexes().ours(data, 1).searcher();
    MetricDuplicates duplicates =
        new MetricDuplicates(Question.FIELD, data.workload().metric(), RADIUS);
    BitScans.pairsWithin64(data.tenth().values(), RADIUS); // warms up
    long start = System.nanoTime();
    long pairs = BitScans.pairsWithin64(data.values(), RADIUS);
    double scan = (double) (System.nanoTime() - start);
    double alone = time(duplicates, searcher, pairs);
    double together;
    // The calling thread takes a share of the work, so one more makes two.
    ExecutorService helper = Executors.newSingleThreadExecutor();
    try {
      together = time(duplicates, new IndexSearcher(searcher.getIndexReader(), helper), pairs);
    } finally {
      helper.shutdown();
    }
    String title = data.workload().title() + ", r=" + RADIUS;
    bench.judgeSpeed(title + ": duplicates, against comparing all pairs", scan / alone, 0);
    bench.add(
        Row.in(Table.DUPLICATES)
            .with("Workload", title)
            .with("Documents", data.documents())
            .with("Pairs found", Units.number((double) pairs))
            .with("Comparing all pairs", Units.time(scan))
            .with("Our time", Units.time(alone))
            .with("Times faster", Units.number(scan / alone))
            .with("Ours on two threads", Units.time(together)));
  }

  private static double time(MetricDuplicates duplicates, IndexSearcher searcher, long expected)
      throws IOException {
    double[] times = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long[] pairs = {0};
      long start = System.nanoTime();
      duplicates.forEachPair(searcher, (first, second, distance) -> pairs[0]++);
      times[round] = (double) (System.nanoTime() - start);
      if (pairs[0] != expected) {
        throw new IllegalStateException(
            "there are " + expected + " pairs, but the index gives " + pairs[0]);
      }
    }
    return Stopwatch.median(times);
  }
}
