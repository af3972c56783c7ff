package org.lucenemetric.production;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;

/** Indexes, force-merges and searches more values than its heap holds, or fails. */
final class SmallHeapProcess<T> {
  private static final int QUERIES = 5;
  private static final int K = 10;
  private static final int PRINT_BYTES = 32_000;

  private record Hit(long key, double distance) {}

  private final Metric<T> metric;
  private final Function<Random, T> generator;
  private final long seed;
  private final int count;

  private SmallHeapProcess(Metric<T> metric, Function<Random, T> generator, long seed, int count) {
    this.metric = metric;
    this.generator = generator;
    this.seed = seed;
    this.count = count;
  }

  /** Takes a folder, the kind of values, their number, a seed, and the buffer's MB. */
  public static void main(String[] args) throws IOException {
    int count = Integer.parseInt(args[2]);
    long seed = Long.parseLong(args[3]);
    SmallHeapProcess<?> run =
        switch (args[1]) {
          case "vectors" ->
              new SmallHeapProcess<>(Metrics.euclidean(128), SmallHeapProcess::vector, seed, count);
          case "fingerprints" ->
              new SmallHeapProcess<>(
                  Metrics.tanimoto(8 * PRINT_BYTES), SmallHeapProcess::densePrint, seed, count);
          default -> new SmallHeapProcess<>(Metrics.hamming(64), Corpus::hash, seed, count);
        };
    try (Directory directory = FSDirectory.open(Path.of(args[0]))) {
      run.index(directory, Integer.parseInt(args[4]));
      Corpus.assertNoTemporaryFiles(directory);
      run.search(directory);
    }
  }

  /** The spread falls with the dimension, as in real data, so that the table prunes. */
  private static float[] vector(Random random) {
    float[] vector = new float[128];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = random.nextFloat() / (1 + i);
    }
    return vector;
  }

  /** Most bits are set, and their number varies, so that the table prunes. */
  private static byte[] densePrint(Random random) {
    byte[] print = new byte[PRINT_BYTES];
    Arrays.fill(print, 0, random.nextInt(PRINT_BYTES / 2, PRINT_BYTES), (byte) -1);
    return print;
  }

  private void index(Directory directory, int bufferMegabytes) throws IOException {
    Codec codec =
        bufferMegabytes == 16 ? new MetricCodec() : Codecs.withBudget(bufferMegabytes << 20);
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(codec).setRAMBufferSizeMB(bufferMegabytes);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      Random random = new Random(seed);
      for (int key = 0; key < count; key++) {
        writer.addDocument(
            List.of(
                new NumericDocValuesField(Corpus.KEY, key),
                new MetricField(Corpus.FIELD, metric, generator.apply(random))));
      }
      writer.forceMerge(1);
    }
  }

  private void search(Directory directory) throws IOException {
    Random random = new Random(~seed);
    SearchStats stats = new SearchStats();
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(count, reader.numDocs());
      assertEquals(1, reader.leaves().size());
      IndexSearcher searcher = new IndexSearcher(reader);
      for (int round = 0; round < QUERIES; round++) {
        T query = generator.apply(random);
        List<Hit> expected = nearestWithTies(query);
        double radius = expected.get(K - 1).distance;
        Query range = new MetricRangeQuery(Corpus.FIELD, metric, query, radius).withStats(stats);
        assertEquals(expected, hits(searcher, range, query));

        Query knn =
            new MetricKnnQuery(Corpus.FIELD, metric, query, K)
                .withTieBreak(Corpus.KEY)
                .withStats(stats);
        assertEquals(expected.subList(0, K), hits(searcher, knn, query));
      }
      assertEquals(2 * QUERIES, stats.segmentsWalked());
      assertTrue(stats.toString(), stats.distanceCalls() < count);
      SprawlInfo info = SprawlInfo.of(reader.leaves().get(0).reader(), Corpus.FIELD);
      System.out.printf(
          "%d values of %s, %d MB on disk, exact in a heap of %d MB%n",
          count, metric.name(), info.bytes() >> 20, Runtime.getRuntime().maxMemory() >> 20);
    }
  }

  /** Makes the values again, as they do not fit the heap. */
  private List<Hit> nearestWithTies(T query) {
    List<Hit> hits = new ArrayList<>();
    Random random = new Random(seed);
    for (int key = 0; key < count; key++) {
      double distance = metric.distance(query, generator.apply(random));
      if (hits.size() < K || distance <= hits.get(K - 1).distance) {
        hits.add(new Hit(key, distance));
        hits.sort(Comparator.comparingDouble(Hit::distance));
        double radius = hits.get(Math.min(K, hits.size()) - 1).distance;
        hits.removeIf(hit -> hit.distance > radius);
      }
    }
    return hits;
  }

  private List<Hit> hits(IndexSearcher searcher, Query query, T from) throws IOException {
    Sort order =
        new Sort(
            new MetricDistance(Corpus.FIELD, metric, from).getSortField(false),
            new SortField(Corpus.KEY, SortField.Type.LONG));
    return Stream.of(searcher.search(query, 10_000, order).scoreDocs)
        .map(hit -> ((FieldDoc) hit).fields)
        .map(fields -> new Hit((Long) fields[1], (Double) fields[0]))
        .toList();
  }
}
