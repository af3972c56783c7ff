package org.lucenemetric.bench.cost;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.Indexes;
import org.lucenemetric.bench.harness.Indexes.Index;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Stopwatch;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.sprawl.Layout;

/** What the speed costs in disk, heap, garbage and flush time. */
public final class Costs {
  private static final double MAX_SIZE_OVER_RAW = 1.35;
  private static final double MAX_HEAP_PER_DOCUMENT = 2;

  /** Allocation in proportion to the segment would grow tenfold. */
  private static final double MAX_ALLOCATION_GROWTH = 3;

  private static final int READERS = 20;
  private static final int MIN_FLUSHES = 6;
  private static final double FLUSH_NANOS = 1.5e9;

  private Costs() {}

  public static <T> void measure(Workbench bench, Race<T> race) throws IOException {
    DataSet<T> data = bench.data(race.workload());
    Index index = bench.indexes().ours(data, 1);
    if (data.values().get(0) instanceof float[] vector) {
      double raw = (double) data.size() * vector.length * Float.BYTES;
      String detail = Units.bytes((double) index.bytes()) + " for " + Units.bytes(raw);
      bench.add(
          row(
              bench,
              race.workload().title() + ": index size over raw floats",
              detail,
              index.bytes() / raw,
              MAX_SIZE_OVER_RAW));
    }
    allocation(bench, race, data, index);
    heap(bench, race, data, index);
    flushes(bench, data, 100);
    flushes(bench, data, 1_000);
  }

  public static Row row(Workbench bench, String what, String detail, double cost, double limit) {
    return Row.in(Table.COSTS)
        .with("Cost", what)
        .with("Measured", Units.number(cost))
        .with("At most", Units.number(limit))
        .with("Verdict", bench.judgeCost(what, cost, limit))
        .with("From", detail);
  }

  private static <T> void allocation(Workbench bench, Race<T> race, DataSet<T> data, Index index)
      throws IOException {
    Index tenth = bench.indexes().ours(data.tenth(), 1);
    Side<T> small = new Side<>(race.question().finder(tenth.searcher(), data), data.queries());
    Side<T> large = new Side<>(race.question().finder(index.searcher(), data), data.queries());
    bench.stopwatch().warmUp(List.of(small, large));
    double few = allocatedPerQuery(small);
    double many = allocatedPerQuery(large);
    String what = race.title() + ": bytes allocated a query, over those on a tenth";
    bench.add(
        row(
            bench,
            what,
            Units.bytes(many) + " and " + Units.bytes(few),
            many / few,
            MAX_ALLOCATION_GROWTH));
  }

  private static double allocatedPerQuery(Side<?> side) throws IOException {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long before = threads.getCurrentThreadAllocatedBytes();
    side.pass();
    return (double) (threads.getCurrentThreadAllocatedBytes() - before) / side.queries();
  }

  /** Weighs many readers at once, each after some queries so that anything lazy is counted too. */
  private static <T> void heap(Workbench bench, Race<T> race, DataSet<T> data, Index index)
      throws IOException {
    List<DirectoryReader> readers = new ArrayList<>();
    try {
      long before = liveHeap();
      while (readers.size() < READERS) {
        DirectoryReader reader = DirectoryReader.open(index.directory());
        readers.add(reader);
        new Side<>(
                race.question().finder(Indexes.searcher(reader), data),
                data.firstQueries(10).queries())
            .pass();
      }
      double kept = (double) (liveHeap() - before) / READERS;
      String what = race.workload().title() + ": heap bytes a document of an open segment";
      bench.add(
          row(
              bench,
              what,
              Units.bytes(kept) + " in all",
              kept / data.size(),
              MAX_HEAP_PER_DOCUMENT));
    } finally {
      IOUtils.close(readers);
    }
  }

  private static long liveHeap() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    // The serial collector leaves some dead objects in place, except in every fourth collection.
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      memory.gc();
      least = Math.min(least, memory.getHeapMemoryUsage().getUsed());
    }
    return least;
  }

  private static <T> void flushes(Workbench bench, DataSet<T> data, int size) throws IOException {
    List<Double> ours = new ArrayList<>();
    List<Double> stock = new ArrayList<>();
    try (IndexWriter metric =
            Indexes.writer(bench.indexes().directory("flushes-metric"), new MetricCodec());
        IndexWriter plain =
            Indexes.writer(bench.indexes().directory("flushes-stock"), Codec.getDefault())) {
      long start = System.nanoTime();
      while (ours.size() < MIN_FLUSHES
          || System.nanoTime() - start < FLUSH_NANOS * bench.options().effort) {
        int from = ours.size() * size;
        ours.add(flush(metric, data, from, size));
        stock.add(flush(plain, data, from, size));
      }
    }
    bench.add(
        Row.in(Table.COSTS, "Adding and flushing a small batch:")
            .with("Workload", data.workload().title())
            .with("Documents", Units.number(size))
            .with("Stock codec", Units.time(warmMedian(stock)))
            .with("MetricCodec", Units.time(warmMedian(ours)))
            .with("Ratio", Units.number(warmMedian(ours) / warmMedian(stock))));
  }

  private static <T> double flush(IndexWriter writer, DataSet<T> data, int from, int size)
      throws IOException {
    Function<T, IndexableField> field = Indexes.field(data, Layout.AUTO);
    long start = System.nanoTime();
    for (int row = from; row < from + size; row++) {
      writer.addDocument(List.of(field.apply(data.values().get(row % data.size()))));
    }
    writer.flush();
    return (double) (System.nanoTime() - start);
  }

  private static double warmMedian(List<Double> times) {
    return Stopwatch.median(
        times.stream().skip(times.size() / 2).mapToDouble(Double::doubleValue).toArray());
  }
}
