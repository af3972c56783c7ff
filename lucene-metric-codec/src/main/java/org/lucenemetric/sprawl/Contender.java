package org.lucenemetric.sprawl;

import java.io.IOException;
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
  private long bestNanos = Long.MAX_VALUE;
  private long calls;

  Contender(
      String name, List<Target> queries, IOConsumer<Gauge> search, long buildNanos, long bytes) {
    this.name = name;
    this.queries = queries;
    this.search = search;
    this.buildNanos = buildNanos;
    this.bytes = bytes;
  }

  /** Runs all the queries, once or more. */
  void race() throws IOException {
    long first = System.nanoTime();
    do {
      long start = System.nanoTime();
      calls = 0;
      for (Target query : queries) {
        Gauge gauge = query.gauge();
        search.accept(gauge);
        calls += gauge.distanceCalls();
      }
      bestNanos = Math.min(bestNanos, System.nanoTime() - start);
    } while (System.nanoTime() - first < MIN_NANOS);
  }

  double microsPerPass() {
    return bestNanos / 1e3;
  }

  LayoutAdvisor.Trial trial() {
    double count = queries.size();
    return new LayoutAdvisor.Trial(
        name, microsPerPass() / count, calls / count, buildNanos / 1e6, bytes);
  }
}
