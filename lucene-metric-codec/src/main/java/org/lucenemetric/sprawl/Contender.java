package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.IOConsumer;
import org.lucenemetric.sprawl.internal.Gauge;
import org.lucenemetric.sprawl.internal.Target;

/** One way to answer the advisor's queries, with its best time so far. */
final class Contender {
  /** A quick pass is repeated for this long, so that it gets compiled too. */
  private static final long MIN_NANOS = 10_000_000;

  private final String name;
  private final List<Target> queries;
  private final IOConsumer<Gauge> search;
  private final long buildNanos;
  private final long bytes;
  private final long[] bestNanos;
  private long calls;

  Contender(
      String name, List<Target> queries, IOConsumer<Gauge> search, long buildNanos, long bytes) {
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
        Gauge gauge = queries.get(query).gauge();
        search.accept(gauge);
        bestNanos[query] = Math.min(bestNanos[query], System.nanoTime() - start);
        calls += gauge.distanceCalls();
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
