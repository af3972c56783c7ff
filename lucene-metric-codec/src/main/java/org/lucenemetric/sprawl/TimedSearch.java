package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.IOConsumer;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Target;

/** One way to answer the advisor's queries, with its best time so far. */
final class TimedSearch {
  /** A quick pass is repeated for this long, so that it gets compiled too. */
  private static final long MIN_NANOS = 10_000_000;

  private final String name;
  private final List<Target> queries;
  private final IOConsumer<Measurer> search;
  private final long buildNanos;
  private final long bytes;
  private final long[] bestNanos;
  private long calls;

  TimedSearch(
      String name, List<Target> queries, IOConsumer<Measurer> search, long buildNanos, long bytes) {
    this.name = name;
    this.queries = queries;
    this.search = search;
    this.buildNanos = buildNanos;
    this.bytes = bytes;
    this.bestNanos = new long[queries.size()];
    Arrays.fill(bestNanos, Long.MAX_VALUE);
  }

  /** Runs all the queries, once or more. Each keeps its best time, which leaves pauses out. */
  void race() throws IOException {
    long first = System.nanoTime();
    do {
      calls = 0;
      for (int query = 0; query < bestNanos.length; query++) {
        long start = System.nanoTime();
        Measurer measurer = queries.get(query).measurer();
        search.accept(measurer);
        bestNanos[query] = Math.min(bestNanos[query], System.nanoTime() - start);
        calls += measurer.distanceCalls();
      }
    } while (System.nanoTime() - first < MIN_NANOS);
  }

  double microsPerPass() {
    return Arrays.stream(bestNanos).asDoubleStream().sum() / 1e3;
  }

  LayoutAdvisor.Trial trial() {
    double count = queries.size();
    return new LayoutAdvisor.Trial(
        name, microsPerPass() / count, calls / count, buildNanos / 1e6, bytes);
  }
}
