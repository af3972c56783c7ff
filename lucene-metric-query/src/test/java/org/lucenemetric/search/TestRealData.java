package org.lucenemetric.search;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.fixtures.DataSets;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/**
 * Matches answers on real data that were computed by brute force with other libraries. Plain JUnit,
 * so that it runs on the classes that an application would use.
 */
public class TestRealData {
  private static final String FIELD = "value";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Before
  public void needsData() {
    assumeTrue(
        "no data in " + DataSets.FOLDER, Files.isDirectory(DataSets.FOLDER.resolve("expected")));
  }

  @Test
  public void words() throws IOException {
    checkTable("words", "word", Metrics.levenshtein());
  }

  @Test
  public void titles() throws IOException {
    checkTable("titles", "title", Metrics.levenshtein());
  }

  @Test
  public void proteins() throws IOException {
    checkTable("proteins", "sequence", Metrics.levenshtein());
  }

  @Test
  public void cities() throws IOException {
    checkTable("cities", "location", Metrics.haversine());
  }

  @Test
  public void imageHashes() throws IOException {
    checkTable("image-hashes", "hash", Metrics.hamming(64));
  }

  @Test
  public void molecules() throws IOException {
    checkTable("molecules", "fingerprint", Metrics.tanimoto(1024));
  }

  @Test
  public void topics() throws IOException {
    for (String name :
        List.of("angular", "chebyshev", "euclidean", "jensen-shannon", "manhattan")) {
      checkTable("topics", "histogram", Metrics.forName(name + ":8"));
    }
  }

  @Test
  public void glosses() throws IOException {
    List<float[]> rows = DataSets.halfFloats("glosses.npy", 384);
    check(
        "glosses",
        Metrics.angular(384),
        rows,
        DataSets.halfFloats("glosses.queries.npy", 384),
        v -> v);
  }

  @Test
  public void fashionEuclidean() throws IOException {
    checkFashion(Metrics.euclidean(DataSets.PIXELS));
  }

  @Test
  public void fashionManhattan() throws IOException {
    checkFashion(Metrics.manhattan(DataSets.PIXELS));
  }

  private <T> void checkTable(String set, String column, Metric<T> metric) throws IOException {
    check(set, metric, DataSets.column(set, column), DataSets.queries(set), metric::parse);
  }

  private void checkFashion(Metric<float[]> metric) throws IOException {
    assumeTrue("no images in " + DataSets.FASHION, Files.isDirectory(DataSets.FASHION));
    List<byte[]> rows = DataSets.images("train", 60_000);
    check("fashion", metric, rows, DataSets.images("t10k", 200), DataSets::vector);
  }

  private <R, T> void check(
      String set, Metric<T> metric, List<R> rows, List<R> queries, Function<R, T> toValue)
      throws IOException {
    String file = set + "-" + metric.name().split(":")[0] + ".tsv";
    List<String> expected = Files.readAllLines(DataSets.FOLDER.resolve("expected").resolve(file));
    assertEquals(file, queries.size() + 1, expected.size());
    try (Directory directory = FSDirectory.open(folder.newFolder().toPath())) {
      IndexWriterConfig config =
          new IndexWriterConfig()
              .setCodec(new MetricCodec())
              .setMergePolicy(NoMergePolicy.INSTANCE)
              .setUseCompoundFile(false)
              .setRAMBufferSizeMB(128);
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (R row : rows) {
          writer.addDocument(List.of(new MetricField(FIELD, metric, toValue.apply(row))));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        SearchStats stats = new SearchStats();
        String[] header = expected.get(0).split("\t");
        for (String line : expected.subList(1, expected.size())) {
          String[] cells = line.split("\t");
          T query = toValue.apply(queries.get(Integer.parseInt(cells[0])));
          checkQuery(searcher, metric, query, header, cells, stats);
        }
        assertEquals(file, 0, stats.segmentsScanned());
        long byScanning = (long) rows.size() * queries.size() * (header.length - 1);
        assertTrue(file + ": " + stats, stats.distanceCalls() < byScanning * 0.75);
      }
    }
  }

  private static <T> void checkQuery(
      IndexSearcher searcher,
      Metric<T> metric,
      T query,
      String[] header,
      String[] cells,
      SearchStats stats)
      throws IOException {
    String where = metric.name() + ", query " + cells[0] + ", ";
    int last = header.length - 1;
    for (int i = 1; i < last; i++) {
      double radius = Double.parseDouble(header[i].substring("within:".length()));
      Query range = new MetricRangeQuery(FIELD, metric, query, radius).withStats(stats);
      assertEquals(where + header[i], Integer.parseInt(cells[i]), searcher.count(range));
    }
    String[] nearest = cells[last].split(",");
    Query knn = new MetricKnnQuery(FIELD, metric, query, nearest.length).withStats(stats);
    Sort sort = new Sort(new MetricDistance(FIELD, metric, query).getSortField(false));
    ScoreDoc[] hits = searcher.search(knn, 2 * nearest.length, sort).scoreDocs;
    assertEquals(where + "hits", nearest.length, hits.length);
    for (int i = 0; i < hits.length; i++) {
      double distance = Double.parseDouble(nearest[i]);
      double actual = (Double) ((FieldDoc) hits[i]).fields[0];
      assertEquals(where + "hit " + i, distance, actual, Math.max(1e-7, 1e-6 * distance));
    }
  }
}
