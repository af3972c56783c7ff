package org.lucenemetric.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexUpgrader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Version;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.IndexRewriter;
import org.lucenemetric.codec.SprawlInfo;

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
