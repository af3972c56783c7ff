package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.DoubleStream;
import org.apache.lucene.search.IndexSearcher;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.Stopwatch;
import org.lucenemetric.bench.harness.Workbench;

/** Times bulk work, which may take too long to be repeated. */
final class Rounds {
  private static final double WARM_NANOS = 1e9;

  /** No further round is started after this long. */
  private static final double ENOUGH_NANOS = 1e9;

  /** Work that takes this long has warmed itself up, and runs only once. */
  private static final double LONG_NANOS = 4e9;

  private Rounds() {}

  /** One round of searching. */
  interface Work {
    void run(IndexSearcher searcher) throws IOException;
  }

  /** Returns the median time of a round on one thread, in nanoseconds. */
  static double alone(Workbench bench, Index index, Work work) throws IOException {
    return time(bench.settings().effort, index.searcher(), work);
  }

  /** Returns the same for a searcher that has two threads. */
  static double onTwoThreads(Workbench bench, Index index, Work work) throws IOException {
    // The calling thread takes a share of the work, so one more makes two.
    ExecutorService second = Executors.newSingleThreadExecutor();
    try {
      IndexSearcher searcher = new IndexSearcher(index.reader(), second);
      searcher.setQueryCache(null);
      return time(bench.settings().effort, searcher, work);
    } finally {
      second.shutdown();
    }
  }

  private static double time(double effort, IndexSearcher searcher, Work work) throws IOException {
    double warmUp = median(WARM_NANOS * effort, searcher, work);
    return warmUp > LONG_NANOS * effort ? warmUp : median(ENOUGH_NANOS * effort, searcher, work);
  }

  private static double median(double nanos, IndexSearcher searcher, Work work) throws IOException {
    DoubleStream.Builder times = DoubleStream.builder();
    long first = System.nanoTime();
    do {
      long start = System.nanoTime();
      work.run(searcher);
      times.add((double) (System.nanoTime() - start));
    } while (System.nanoTime() - first < nanos);
    return Stopwatch.median(times.build().toArray());
  }
}
