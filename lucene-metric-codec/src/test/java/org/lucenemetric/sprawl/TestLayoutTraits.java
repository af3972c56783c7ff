package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.store.Directory;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** What sets particular layouts apart, and how they mix. */
public class TestLayoutTraits extends BaseLayoutTestCase {
  private static final Metric<float[]> METRIC = Metrics.manhattan(8);
  private static final List<float[]> VALUES = Topics.synthetic(new Random(1), 2000);
  private static final List<float[]> QUERIES = Topics.synthetic(new Random(2), 40);

  public void testLearnedRowsSaveCalls() throws IOException {
    long tree = calls("vp-tree");
    long learned = calls("learned");
    assertTrue(learned + " against " + tree, learned < 0.9 * tree);
  }

  public void testNonLinearRowSavesCalls() throws IOException {
    assertTrue(calls("learned:rows=1") < calls("learned:rows=1,power=1"));
  }

  public void testPivotsCutTheRegionsOfAnMTree() throws IOException {
    assertTrue(calls("pm-tree") < 0.85 * calls("m-tree"));
  }

  public void testEachPriorityEliminatesInItsOwnOrder() throws IOException {
    long tree = calls("vp-tree");
    Set<Long> seen = new HashSet<>();
    for (String name : List.of("aesa", "aesa:priority=max", "iaesa", "piaesa")) {
      long calls = calls(name);
      assertTrue(name + ": " + calls + " against " + tree, calls < tree / 2);
      assertTrue(name, seen.add(calls));
    }
  }

  public void testExcludedMiddlesShareTheNextTree() throws IOException {
    for (String name : List.of("vp-forest", "d-index")) {
      assertTrue(name, outline(name).contains("to a node shown elsewhere"));
    }
  }

  public void testAutoTakesPivotsWhateverTheMetric() throws IOException {
    withSegment(
        Layout.forName("auto:pivots=5"),
        Metrics.euclidean(8),
        VALUES,
        reader -> assertEquals("5 pivots", SprawlInfo.of(reader, FIELD).outline(0).description()));
  }

  public void testSegmentsOfOneFieldMayDiffer() throws IOException {
    List<String> names = new ArrayList<>(Layout.names());
    Collections.shuffle(names, random());
    LogDocMergePolicy whenForced = new LogDocMergePolicy();
    whenForced.setMergeFactor(100);
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(Codecs.plain()).setMergePolicy(whenForced);
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (String name : names) {
        for (float[] value : Topics.synthetic(random(), 30)) {
          writer.addDocument(List.of(new MetricField(FIELD, METRIC, value, Layout.forName(name))));
        }
        writer.flush();
      }
      assertEquals(names, checkSegments(writer));
      writer.forceMerge(1);
      assertEquals(List.of(names.get(names.size() - 1)), checkSegments(writer));
    }
  }

  private static List<String> checkSegments(IndexWriter writer) throws IOException {
    List<String> layouts = new ArrayList<>();
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        layouts.add(SprawlInfo.of(leaf.reader(), FIELD).layoutName());
        new WalkChecker<>(leaf.reader(), FIELD, METRIC).checkBall(random(), QUERIES.get(0));
      }
    }
    return layouts;
  }

  private static String outline(String layout) throws IOException {
    StringBuilder text = new StringBuilder();
    withSegment(
        Layout.forName(layout),
        METRIC,
        VALUES,
        reader -> text.append(SprawlInfo.of(reader, FIELD).outline(3)));
    return text.toString();
  }

  private static long calls(String layout) throws IOException {
    long[] calls = {0};
    withSegment(
        Layout.forName(layout),
        METRIC,
        VALUES,
        reader -> {
          WalkChecker<float[]> checker = new WalkChecker<>(reader, FIELD, METRIC);
          for (float[] query : QUERIES) {
            calls[0] += checker.checkRange(query, 0.12);
          }
        });
    return calls[0];
  }
}
