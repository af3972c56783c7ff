package org.lucenemetric.production;

import static org.lucenemetric.codec.IndexRewriter.rewrite;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.MetricDocValuesFormat;
import org.lucenemetric.codec.SprawlInfo;

/** A rewrite gives an index its sprawls, takes them away again, and loses nothing. */
@LuceneTestCase.SuppressFileSystems("*")
public class TestIndexRewriter extends ProductionTestCase {
  private static final String SOFT = "soft";

  public void testLoneSegment() throws IOException {
    checkRoundTrip(90);
  }

  public void testSeveralSegments() throws IOException {
    checkRoundTrip(450);
  }

  /** So many that the policy would start merges of its own. */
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

  public void testRetainsWhatThePolicyRetains() throws IOException {
    for (MergePolicy inner : List.of(new TieredMergePolicy(), new LogByteSizeMergePolicy())) {
      assertEquals(30, maxDocAfterRewrite(retaining(30, inner)));
      assertEquals(17, maxDocAfterRewrite(retaining(7, inner)));
    }
  }

  public void testKeepsSoftDeletesWhereThePolicyDeclines() throws IOException {
    assertEquals(30, maxDocAfterRewrite(retaining(7, NoMergePolicy.INSTANCE)));
  }

  private static MergePolicy retaining(long keysBelow, MergePolicy inner) {
    return new SoftDeletesRetentionMergePolicy(
        SOFT, () -> NumericDocValuesField.newSlowRangeQuery(Corpus.KEY, 0, keysBelow - 1), inner);
  }

  /** Rewrites 30 documents, of which the first 20 are soft-deleted. */
  private static int maxDocAfterRewrite(MergePolicy policy) throws IOException {
    Corpus<?> corpus = Corpus.hashes();
    try (Directory directory = newDirectory()) {
      IndexWriterConfig first = stock().setMergePolicy(NoMergePolicy.INSTANCE);
      try (IndexWriter writer = new IndexWriter(directory, first.setSoftDeletesField(SOFT))) {
        corpus.add(writer, 0, 30);
        for (int key = 0; key < 20; key++) {
          writer.updateDocValues(Corpus.term(key), new NumericDocValuesField(SOFT, 1));
        }
      }
      assertRefused(() -> rewrite(directory, config()), SOFT);
      rewrite(directory, config().setSoftDeletesField(SOFT).setMergePolicy(policy));
      try (DirectoryReader reader =
          new SoftDeletesDirectoryReaderWrapper(DirectoryReader.open(directory), SOFT)) {
        assertEquals(Set.copyOf(Corpus.range(20, 30)), Set.copyOf(Corpus.keys(reader).values()));
        assertTrue(SprawlInfo.of(getOnlyLeafReader(reader), Corpus.FIELD).hasSprawl());
        return reader.maxDoc();
      }
    }
  }

  public void testEverySegmentGoesThroughAWrappingPolicy() throws IOException {
    try (Directory directory = newDirectory()) {
      index(directory, stock(), Corpus.hashes(), 0, 301);
      List<String> wrapped = new CopyOnWriteArrayList<>();
      MergePolicy noting =
          new OneMergeWrappingMergePolicy(
              random().nextBoolean() ? new TieredMergePolicy() : new LogDocMergePolicy(),
              merge -> {
                merge.segments.forEach(segment -> wrapped.add(segment.info.name));
                return merge;
              });
      rewrite(directory, config().setMergePolicy(noting));
      assertEquals(List.of("_0", "_1", "_2", "_3"), wrapped);
      assertEquals(4, SegmentInfos.readLatestCommit(directory).size());
    }
  }

  public void testSettingsThatWouldEmptyTheIndexOrDoNothing() throws IOException {
    Corpus<?> corpus = Corpus.hashes();
    try (Directory directory = newDirectory()) {
      expectThrows(IndexNotFoundException.class, () -> rewrite(directory, config()));
      try (IndexWriter writer = new IndexWriter(directory, stock())) {
        corpus.add(writer, 0, 150);
        writer.setLiveCommitData(Map.of("offset", "150").entrySet());
      }
      rewrite(
          directory,
          config()
              .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
              .setCommitOnClose(false)
              .setMergePolicy(NoMergePolicy.INSTANCE)
              .setMergeScheduler(NoMergeScheduler.INSTANCE));
      corpus.assertHolds(directory, Corpus.range(0, 150), random());
      assertEquals(Map.of("offset", "150"), SegmentInfos.readLatestCommit(directory).getUserData());
    }
  }

  public void testTheIndexSortIsNotLost() throws IOException {
    Corpus<?> corpus = Corpus.hashes();
    Sort sort = new Sort(new SortField(Corpus.KEY, SortField.Type.LONG, true));
    try (Directory directory = newDirectory()) {
      index(directory, stock().setIndexSort(sort), corpus, 0, 150);
      assertRefused(() -> rewrite(directory, config()), "sorted by", Corpus.KEY);
      rewrite(directory, config().setIndexSort(sort));
      index(directory, config().setIndexSort(sort), corpus, 150, 200);
      corpus.assertHolds(directory, Corpus.range(0, 200), random());
    }
  }

  public void testAFailureLeavesTheIndexAsItWas() throws IOException {
    Corpus<?> corpus = Corpus.hashes();
    try (Directory directory = newDirectory()) {
      index(directory, stock(), corpus, 0, 300);
      Directory filling =
          new FilterDirectory(directory) {
            private int built;

            @Override
            public IndexOutput createOutput(String name, IOContext context) throws IOException {
              if (name.endsWith(".spd") && ++built == 3) {
                throw new IOException("disk full");
              }
              return super.createOutput(name, context);
            }
          };
      Exception e = expectThrows(IOException.class, () -> rewrite(filling, config()));
      assertMentions(e.getMessage(), "disk full");
      assertEquals(300, assertNeedsNoPlugin(directory, corpus));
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
