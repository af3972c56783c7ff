package org.lucenemetric.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexUpgrader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Version;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.IndexRewriter;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.SearchStats;

/** The ways that the manual gives to bring an index of format version 1 up to date. */
public class TestUpgrade extends LuceneTestCase {
  public void testRewrite() throws IOException {
    try (Directory directory = storedIndex()) {
      IndexRewriter.rewrite(directory, new IndexWriterConfig().setCodec(Codecs.plain()));
      assertRewritten(directory, true);
    }
  }

  public void testIndexUpgraderKeepsTheSprawlsOnlyUnderMetricCodec() throws IOException {
    for (boolean keep : new boolean[] {true, false}) {
      try (Directory directory = storedIndex()) {
        Version written = SegmentInfos.readLatestCommit(directory).getCommitLuceneVersion();
        assumeFalse(
            "IndexUpgrader skips segments of its own release", written.equals(Version.LATEST));
        IndexWriterConfig config =
            new IndexWriterConfig().setCodec(keep ? Codecs.plain() : TestUtil.getDefaultCodec());
        new IndexUpgrader(directory, config, false).upgrade();
        assertRewritten(directory, keep);
      }
    }
  }

  /** New segments are searched beside the old one, and then merge with it. */
  public void testSegmentsOfBothVersions() throws IOException {
    Column column =
        Format1.columns().stream()
            .filter(c -> c.field().equals("long-vectors"))
            .findAny()
            .orElseThrow();
    Metric<float[]> metric = Metrics.euclidean(96);
    List<float[]> all = new ArrayList<>();
    List<List<String>> stored = column.values();
    IntStream.range(0, Format1.DOCS)
        .filter(doc -> !Format1.isDeleted(doc))
        .forEach(doc -> all.add(metric.parse(stored.get(doc).get(0))));
    IndexWriterConfig config = new IndexWriterConfig().setCodec(Codecs.plain());
    try (Directory directory = storedIndex();
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < 300; i++) {
        all.add(metric.parse(column.generator().apply(random())));
        writer.addDocument(
            List.of(new MetricField(column.field(), metric, all.get(all.size() - 1))));
      }
      checkNearest(
          writer, column.field(), metric, all, List.of("46 principal axes", "quantised rows"));
      writer.forceMerge(1);
      checkNearest(writer, column.field(), metric, all, List.of("quantised rows"));
    }
  }

  private static void checkNearest(
      IndexWriter writer,
      String field,
      Metric<float[]> metric,
      List<float[]> all,
      List<String> tables)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      assertEquals(tables.size(), reader.leaves().size());
      for (LeafReaderContext leaf : reader.leaves()) {
        String table = SprawlInfo.of(leaf.reader(), field).outline(0).description();
        assertTrue(table, table.startsWith(tables.get(leaf.ord)));
      }
      float[] query = all.get(random().nextInt(all.size()));
      SearchStats stats = new SearchStats();
      Sort sort = new Sort(new MetricDistance(field, metric, query).getSortField(false));
      ScoreDoc[] hits =
          new IndexSearcher(reader)
              .search(new MetricKnnQuery(field, metric, query, 50).withStats(stats), 50, sort)
              .scoreDocs;
      assertEquals(
          all.stream().map(value -> metric.distance(query, value)).sorted().limit(50).toList(),
          Stream.of(hits).map(hit -> ((FieldDoc) hit).fields[0]).toList());
      assertEquals(0, stats.segmentsScanned());
    }
  }

  private static Directory storedIndex() throws IOException {
    Path folder = createTempDir();
    TestUtil.unzip(TestUpgrade.class.getResourceAsStream(Format1.INDEX), folder);
    return FSDirectory.open(folder);
  }

  private static void assertRewritten(Directory directory, boolean withSprawls) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      LeafReader segment = getOnlyLeafReader(reader);
      // Only a segment that was written again has lost its deleted documents.
      assertEquals(
          IntStream.range(0, Format1.DOCS).filter(doc -> !Format1.isDeleted(doc)).count(),
          segment.maxDoc());
      for (Column column : Format1.columns()) {
        SprawlInfo info = SprawlInfo.of(segment, column.field());
        assertEquals(column.metricName(), info.metricName());
        assertEquals(column.field(), withSprawls && column.hasSprawl(), info.hasSprawl());
        info.checkResponsibility();
      }
    }
  }
}
