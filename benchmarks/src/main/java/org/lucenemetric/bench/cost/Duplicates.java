package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.DoubleStream;
import org.apache.lucene.search.IndexSearcher;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Indexes;
import org.lucenemetric.bench.harness.Stopwatch;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.EditScan;
import org.lucenemetric.bench.rival.sets.BitScans;
import org.lucenemetric.search.MetricDuplicates;

/** All pairs of near-duplicates, by the index and by comparing every pair. */
public final class Duplicates {
  private static final int MOST_ROUNDS = 3;

  /** No further round is started after this long. */
  private static final double ENOUGH_NANOS = 2e9;

  private Duplicates() {}

  /** Counts the pairs of some values that are within the radius. */
  private interface AllPairs<T> {
    long count(List<T> values, int radius);
  }

  /** Measures the search for images that are nearly the same. */
  public static void images(Workbench bench) throws IOException {
    measure(bench, Workloads.IMAGE_HASHES, 4, BitScans::pairsWithin);
  }

  /** Measures the search for records that describe the same person. */
  public static void people(Workbench bench) throws IOException {
    measure(bench, Workloads.PEOPLE, 30, (texts, r) -> new EditScan(texts).pairsWithin(r));
  }

  private static <T> void measure(
      Workbench bench, Workload<T> workload, int radius, AllPairs<T> allPairs) throws IOException {
    DataSet<T> data = bench.data(workload);
    IndexSearcher searcher = bench.indexes().ours(data, IndexShape.ONE_SEGMENT).searcher();
    MetricDuplicates duplicates = new MetricDuplicates(Indexes.FIELD, workload.metric(), radius);

    allPairs.count(data.tenth().values(), radius); // warms up
    long start = System.nanoTime();
    long pairs = allPairs.count(data.values(), radius);
    double scan = (double) (System.nanoTime() - start);

    double alone = time(duplicates, searcher, pairs);
    double together;
    // The calling thread takes a share of the work, so one more makes two.
    ExecutorService second = Executors.newSingleThreadExecutor();
    try {
      together = time(duplicates, new IndexSearcher(searcher.getIndexReader(), second), pairs);
    } finally {
      second.shutdown();
    }
    bench.add(
        Row.in(Table.DUPLICATES)
            .with("Search", workload.title() + ", r=" + radius)
            .with("Documents", Units.number(data.size()))
            .with("Pairs found", Units.number((double) pairs))
            .with("Our time", Units.time(alone))
            .with("Comparing all pairs", Units.time(scan))
            .with("Times faster", Units.number(scan / alone))
            .with("Ours on two threads", Units.time(together)));
  }

  private static double time(MetricDuplicates duplicates, IndexSearcher searcher, long expected)
      throws IOException {
    DoubleStream.Builder times = DoubleStream.builder();
    long first = System.nanoTime();
    for (int round = 0; round < MOST_ROUNDS && System.nanoTime() - first < ENOUGH_NANOS; round++) {
      long[] pairs = {0};
      long start = System.nanoTime();
      duplicates.forEachPair(searcher, (a, b, distance) -> pairs[0]++);
      times.add((double) (System.nanoTime() - start));
      if (pairs[0] != expected) {
        throw new IllegalStateException(
            "there are " + expected + " pairs, but the index gives " + pairs[0]);
      }
    }
    return Stopwatch.median(times.build().toArray());
  }
}
