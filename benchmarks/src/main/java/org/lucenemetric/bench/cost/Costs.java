package org.lucenemetric.bench.cost;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Indexes;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Stopwatch;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;

/** What the speed costs in heap, garbage and flush time, and how it grows with data and threads. */
public final class Costs {
  private static final int READERS = 20;
  private static final int MIN_FLUSHES = 6;
  private static final double FLUSH_NANOS = 1e9;

  private Costs() {}

  /** Measures the costs of our side of a race. */
  public static <T> void measure(Workbench bench, Race<T> race) throws IOException {
    DataSet<T> data = bench.data(race.workload());
    Index index = bench.indexes().ours(data, IndexShape.ONE_SEGMENT);
    // The flushes come first, to spare the small build the cost of compiling the writer.
    flushes(bench, data, 100);
    flushes(bench, data, 1_000);
    growth(bench, race, data, index);
    bench.add(
        Row.in(Table.COSTS)
            .with("Search", race.title())
            .with("Documents", Units.number(data.size()))
            .with("Heap of an open segment", Units.bytes(heap(race, data, index)))
            .with(
                "Queries a second on two threads, over one",
                Units.number(Throughput.gainOfTwoThreads(bench, race.question(), data, index))));
  }

  private static <T> void growth(Workbench bench, Race<T> race, DataSet<T> all, Index large)
      throws IOException {
    List<Index> indexes = List.of(bench.indexes().ours(all.tenth(), IndexShape.ONE_SEGMENT), large);
    List<Side> sides = indexes.stream().map(index -> race.question().side(index, all)).toList();
    double[] nanos = bench.stopwatch(1).time(sides);
    for (int i = 0; i < nanos.length; i++) {
      Index index = indexes.get(i);
      bench.add(
          Row.in(Table.GROWTH)
              .with("Search", race.title())
              .with("Documents", Units.number(index.reader().numDocs()))
              .with("Size", Units.bytes((double) index.footprint().bytes()))
              .with("Build", Units.time((double) index.footprint().buildNanos()))
              .with("Query", Units.time(nanos[i]))
              .with("Garbage a query", Units.bytes(allocatedPerQuery(sides.get(i)))));
    }
  }

  private static double allocatedPerQuery(Side side) throws IOException {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long before = threads.getCurrentThreadAllocatedBytes();
    side.pass();
    return (double) (threads.getCurrentThreadAllocatedBytes() - before) / side.queries();
  }

  /** Weighs many readers at once, each after some queries so that anything lazy is counted too. */
  private static <T> double heap(Race<T> race, DataSet<T> data, Index index) throws IOException {
    List<DirectoryReader> readers = new ArrayList<>();
    try {
      long before = liveHeap();
      while (readers.size() < READERS) {
        DirectoryReader reader = DirectoryReader.open(index.reader().directory());
        readers.add(reader);
        Finder<T> finder = race.question().finder(Index.searcher(reader), data, null);
        new Side(finder, data.firstQueries(10).queries()).pass();
      }
      return (double) (liveHeap() - before) / READERS;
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
    Path folder = bench.settings().work.resolve("flushes");
    try (Directory first = new MMapDirectory(folder.resolve("metric"));
        Directory second = new MMapDirectory(folder.resolve("stock"));
        IndexWriter metric = IndexShape.ONE_SEGMENT.writer(first, new MetricCodec());
        IndexWriter plain = IndexShape.ONE_SEGMENT.writer(second, Codec.getDefault())) {
      long start = System.nanoTime();
      while (ours.size() < MIN_FLUSHES
          || System.nanoTime() - start < FLUSH_NANOS * bench.settings().effort) {
        int from = ours.size() * size;
        ours.add(flush(metric, data, from, size));
        stock.add(flush(plain, data, from, size));
      }
    } finally {
      IOUtils.rm(folder);
    }
    bench.add(
        Row.in(Table.GROWTH, "Adding and flushing a small batch:")
            .with("Values", data.workload().title())
            .with("Documents", Units.number(size))
            .with("Stock codec", Units.time(warmMedian(stock)))
            .with("MetricCodec", Units.time(warmMedian(ours)))
            .with("Ratio", Units.number(warmMedian(ours) / warmMedian(stock))));
  }

  private static <T> double flush(IndexWriter writer, DataSet<T> data, int from, int size)
      throws IOException {
    Metric<T> metric = data.workload().metric();
    long start = System.nanoTime();
    for (int row = from; row < from + size; row++) {
      T value = data.values().get(row % data.size());
      writer.addDocument(List.of(new MetricField(Indexes.FIELD, metric, value)));
    }
    writer.flush();
    return (double) (System.nanoTime() - start);
  }

  private static double warmMedian(List<Double> times) {
    return Stopwatch.median(
        times.stream().skip(times.size() / 2).mapToDouble(Double::doubleValue).toArray());
  }
}
