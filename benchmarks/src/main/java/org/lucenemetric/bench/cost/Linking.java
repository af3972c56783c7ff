package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.lucenemetric.bench.data.GeneratedPeople;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.RecordScan;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.LinkField;
import org.lucenemetric.search.MetricLinkage;

/**
 * Duplicates by the mean similarity of several columns, by the index and by comparing every pair.
 */
public final class Linking {
  private static final double SIMILARITY = 0.8;

  /** Comparing all pairs takes many minutes, so it is timed for one first record in so many. */
  private static final int SAMPLE_STEP = 100;

  private Linking() {}

  /** Measures the search for records that describe the same person. */
  public static void measure(Workbench bench) throws IOException {
    Workload<String> workload = GeneratedPeople.WORKLOAD;
    List<List<String>> records =
        bench.data(workload).values().stream().map(row -> List.of(row.split("\t", -1))).toList();
    List<LinkField> fields =
        IntStream.range(0, records.get(0).size())
            .mapToObj(column -> new LinkField("column" + column, workload.metric()))
            .toList();
    MetricLinkage linkage = new MetricLinkage(fields).withMinSimilarity(SIMILARITY);

    RecordScan rival = new RecordScan(records);
    int[] expected = new int[(records.size() + SAMPLE_STEP - 1) / SAMPLE_STEP];
    rival.countLater(0, SIMILARITY); // warms up
    long start = System.nanoTime();
    Arrays.setAll(expected, i -> rival.countLater(i * SAMPLE_STEP, SIMILARITY));
    double scan = (double) (System.nanoTime() - start) * records.size() / expected.length;

    // The calling thread takes a share of the work, so one more makes two.
    ExecutorService second = Executors.newSingleThreadExecutor();
    try (Directory directory = index(records, fields, workload.metric());
        DirectoryReader reader = DirectoryReader.open(directory)) {
      Outcome together = run(linkage, new IndexSearcher(reader, second), expected);
      Outcome alone = run(linkage, new IndexSearcher(reader), expected);
      bench.add(
          Row.in(Table.DUPLICATES)
              .with("Search", workload.title() + ", mean similarity " + SIMILARITY)
              .with("Documents", Units.number(records.size()))
              .with("Pairs found", Units.number(alone.pairs))
              .with("Our time", Units.time(alone.nanos))
              .with("Comparing all pairs", Units.time(scan))
              .with("Times faster", Units.number(scan / alone.nanos))
              .with("Ours on two threads", Units.time(together.nanos)));
    } finally {
      second.shutdown();
    }
  }

  private static Directory index(
      List<List<String>> records, List<LinkField> fields, Metric<String> metric)
      throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new MetricCodec())
            .setRAMBufferSizeMB(256)
            .setMergePolicy(new LogDocMergePolicy());
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (List<String> record : records) {
        writer.addDocument(
            IntStream.range(0, fields.size())
                .filter(column -> !record.get(column).isEmpty())
                .mapToObj(
                    column ->
                        new MetricField(fields.get(column).name(), metric, record.get(column)))
                .toList());
      }
      writer.forceMerge(1);
    }
    return directory;
  }

  private record Outcome(int pairs, double nanos) {}

  private static Outcome run(MetricLinkage linkage, IndexSearcher searcher, int[] expected)
      throws IOException {
    int[] counts = new int[searcher.getIndexReader().maxDoc()];
    long start = System.nanoTime();
    linkage.forEachPair(searcher, (doc, link) -> counts[doc]++);
    double nanos = (double) (System.nanoTime() - start);
    for (int i = 0; i < expected.length; i++) {
      if (counts[i * SAMPLE_STEP] != expected[i]) {
        throw new IllegalStateException(
            "record %s has %s pairs, but the index gives %s"
                .formatted(i * SAMPLE_STEP, expected[i], counts[i * SAMPLE_STEP]));
      }
    }
    return new Outcome(Arrays.stream(counts).sum(), nanos);
  }
}
