package org.lucenemetric.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.simpletext.SimpleTextCodec;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.codecs.asserting.AssertingCodec;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

public class TestMetricCodec extends LuceneTestCase {

  public void testOtherFieldsKeepTheDelegatesFormat() throws IOException {
    Codec codec = new MetricCodec(new MetricCodec(new AssertingCodec()));
    try (Directory directory = newDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, config(codec))) {
        writer.addDocument(
            List.of(
                new MetricField("name", Metrics.levenshtein(), "Nidaros"),
                new SortedSetDocValuesField("tag", new BytesRef("old"))));
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        SegmentReader leaf = (SegmentReader) getOnlyLeafReader(reader);
        assertEquals("Asserting", leaf.getSegmentInfo().info.getCodec().getName());
        assertEquals(MetricDocValuesFormat.NAME, formatOf(leaf, "name"));
        assertEquals("Asserting", formatOf(leaf, "tag"));
        assertEquals(Metrics.levenshtein(), MetricField.metricOf(reader, "name"));
        assertNull(MetricField.metricOf(reader, "absent"));
        assertNull(SprawlInfo.of(leaf, "tag"));
        expectThrows(IllegalArgumentException.class, () -> MetricField.metricOf(reader, "tag"));
      }
    }
  }

  private static String formatOf(LeafReader reader, String field) {
    return reader
        .getFieldInfos()
        .fieldInfo(field)
        .getAttribute(PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY);
  }

  public void testRefusesCodecWithOneFormatForAllFields() {
    Exception e =
        expectThrows(IllegalArgumentException.class, () -> new MetricCodec(new SimpleTextCodec()));
    assertTrue(e.getMessage(), e.getMessage().contains("PerFieldDocValuesFormat"));
  }

  public void testFollowsTheDefaultCodec() throws IOException {
    assertEquals("Asserting", codecWrittenUnder(new AssertingCodec()));
    assertEquals("Asserting", codecWrittenUnder(new MetricCodec(new AssertingCodec())));
  }

  public void testDefaultCodecThatCannotBeWrapped() throws IOException {
    assertEquals(TestUtil.getDefaultCodec().getName(), codecWrittenUnder(new SimpleTextCodec()));
  }

  /** Checks that a plain MetricCodec writes a sprawl, and returns the name on the segment. */
  private static String codecWrittenUnder(Codec defaultCodec) throws IOException {
    Codec before = Codec.getDefault();
    Codec.setDefault(defaultCodec);
    try (Directory directory = newDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, config(new MetricCodec()))) {
        writer.addDocument(List.of(new MetricField("name", Metrics.levenshtein(), "Nidaros")));
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        SegmentReader leaf = (SegmentReader) getOnlyLeafReader(reader);
        assertTrue(SprawlInfo.of(leaf, "name").hasSprawl());
        return leaf.getSegmentInfo().info.getCodec().getName();
      }
    } finally {
      Codec.setDefault(before);
    }
  }

  public void testBadValueNamesTheField() {
    Exception e =
        expectThrows(
            IllegalArgumentException.class,
            () -> new MetricField("place", Metrics.euclidean(2), new float[3]));
    assertTrue(e.getMessage(), e.getMessage().contains("'place'"));
  }

  /** The data file depends on the documents alone: not on the run, nor on flush against merge. */
  public void testBuildsAreDeterministic() throws IOException {
    for (int round = 0; round < 8; round++) {
      checkDeterministic(RandomValues.any(random()));
    }
  }

  private static <T> void checkDeterministic(RandomValues<T> source) throws IOException {
    List<T> values = source.list(random(), 600);
    assertArrayEquals(
        source.toString(),
        dataFile(source.metric(), values, 1000),
        dataFile(source.metric(), values, 200));
  }

  public void testLargeValuesAreStoredOnce() throws IOException {
    List<float[]> values = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      values.add(new float[512]);
      values.get(i)[i] = i + 0.1f; // no half float, which would be stored narrower
    }
    // The two rows of a small segment take an eighth of the floats each.
    int raw = 500 * 512 * Float.BYTES;
    int stored = dataFile(Metrics.euclidean(512), values, 1000).length;
    assertTrue(stored + " bytes", stored > raw && stored < 1.35 * raw);
  }

  /** Returns the data file of a one-segment index, less its header and footer. */
  private static <T> byte[] dataFile(Metric<T> metric, List<T> values, int docsPerFlush)
      throws IOException {
    try (Directory directory = newDirectory()) {
      IndexWriterConfig config = config(Codecs.plain()).setMaxBufferedDocs(docsPerFlush);
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (T value : values) {
          writer.addDocument(List.of(new MetricField("f", metric, value)));
        }
        writer.forceMerge(1);
      }
      String name =
          Arrays.stream(directory.listAll())
              .filter(f -> f.endsWith(".spd"))
              .findAny()
              .orElseThrow();
      try (IndexInput in = directory.openInput(name, IOContext.DEFAULT)) {
        CodecUtil.readIndexHeader(in);
        byte[] bytes =
            new byte[(int) (in.length() - in.getFilePointer() - CodecUtil.footerLength())];
        in.readBytes(bytes, 0, bytes.length);
        return bytes;
      }
    }
  }

  private static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig()
        .setCodec(codec)
        .setUseCompoundFile(false)
        .setMergePolicy(newLogMergePolicy(false, 10));
  }
}
