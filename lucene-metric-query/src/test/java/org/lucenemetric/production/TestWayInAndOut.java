package org.lucenemetric.production;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.MetricDocValuesFormat;

/** The manual's recipe gives an index its sprawls, and takes them away again. */
@LuceneTestCase.SuppressFileSystems("*")
public class TestWayInAndOut extends ProductionTestCase {

  static void rewrite(Directory directory, IndexWriterConfig config) throws IOException {
    config.setMergePolicy(
        new FilterMergePolicy(config.getMergePolicy()) {
          @Override
          public MergeSpecification findForcedMerges(
              SegmentInfos segments,
              int maxCount,
              Map<SegmentCommitInfo, Boolean> isOld,
              MergeContext context) {
            MergeSpecification merges = new MergeSpecification();
            for (SegmentCommitInfo segment : segments) {
              if (isOld.getOrDefault(segment, false)
                  && !context.getMergingSegments().contains(segment)) {
                merges.add(new OneMerge(List.of(segment)));
              }
            }
            return merges;
          }
        });
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      writer.forceMerge(Integer.MAX_VALUE);
    }
  }

  public void testTheManualHasThisRecipe() throws IOException {
    Path source = Path.of("src/test/java", getClass().getName().replace('.', '/') + ".java");
    String code = Files.readString(source);
    String recipe =
        code.substring(code.indexOf("static void rewrite"), code.indexOf("public void test"));
    String manual = Files.readString(Path.of("../docs/operations.md"));
    assertTrue(manual.replaceAll("\\s", "").contains(recipe.replaceAll("\\s", "")));
  }

  public void testLoneSegment() throws IOException {
    checkRoundTrip(90);
  }

  public void testSeveralSegments() throws IOException {
    checkRoundTrip(450);
  }

  /** So many that the policy's own merges run beside the forced ones. */
  public void testSegmentsThatAreDueForAMerge() throws IOException {
    checkRoundTrip(2000);
  }

  public void testLuceneAloneOpensTheIndexAfterwards() throws Exception {
    Path folder = createTempDir();
    Path core =
        Path.of(CheckIndex.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> options = List.of("-XX:TieredStopAtLevel=1", "-cp", core.toString());
    try (Directory directory = FSDirectory.open(folder)) {
      index(directory, config(), Corpus.hashes(), 0, 50);
      ChildJvm.Result before = ChildJvm.run(options, CheckIndex.class, folder);
      assertEquals(before.output(), 1, before.status());
      assertMentions(before.output(), "IllegalArgumentException", MetricDocValuesFormat.NAME);

      rewrite(directory, stock());
      ChildJvm.Result after = ChildJvm.run(options, CheckIndex.class, folder);
      assertEquals(after.output(), 0, after.status());
    }
  }

  private static void checkRoundTrip(int docs) throws IOException {
    Corpus<?> corpus = Corpus.any(random());
    SortedSet<Long> keys = Corpus.range(0, docs);
    try (Directory directory = newDirectory()) {
      index(directory, stock().setMergePolicy(NoMergePolicy.INSTANCE), corpus, 0, docs);
      assertNeedsNoPlugin(directory, corpus);

      rewrite(directory, new IndexWriterConfig().setCodec(Codecs.plain()));
      corpus.assertHolds(directory, keys, random());

      // An update gives a segment a second record of its fields and their formats.
      try (IndexWriter writer = new IndexWriter(directory, config(Codecs.plain()))) {
        writer.updateDocValues(Corpus.term(1), new NumericDocValuesField("price", 1));
      }
      rewrite(directory, stock());
      assertEquals(docs, assertNeedsNoPlugin(directory, corpus));
    }
  }

  private static IndexWriterConfig stock() {
    return new IndexWriterConfig().setCodec(TestUtil.getDefaultCodec());
  }

  /** Checks that no segment names a format from outside Lucene, and returns the document count. */
  private static int assertNeedsNoPlugin(Directory directory, Corpus<?> corpus) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        SegmentReader segment = (SegmentReader) leaf.reader();
        assertEquals(
            TestUtil.getDefaultCodec().getName(),
            segment.getSegmentInfo().info.getCodec().getName());
        for (FieldInfo field : segment.getFieldInfos()) {
          assertFalse(field.name, field.attributes().containsValue(MetricDocValuesFormat.NAME));
        }
      }
      corpus.assertScanned(corpus.assertExact(reader, random()));
      return reader.numDocs();
    }
  }
}
