package org.lucenemetric.production;

import static org.lucenemetric.production.Corpus.FIELD;
import static org.lucenemetric.production.Corpus.KEY;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.ParallelCompositeReader;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.MockAnalyzer;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.apache.lucene.tests.index.FieldFilterLeafReader;
import org.apache.lucene.tests.index.MismatchedLeafReader;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.lucenemetric.codec.Codecs;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;

/** The less common ways by which Lucene writes, changes and reads a segment. */
public class TestLucenePaths extends ProductionTestCase {
  private static final int DOCS = 250;
  private static final String SOFT = "softly deleted";

  private Corpus<?> corpus;
  private SortedSet<Long> keys;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    corpus = Corpus.any(random());
    keys = Corpus.range(0, DOCS);
  }

  public void testSoftDeletes() throws IOException {
    IndexWriterConfig config = config().setSoftDeletesField(SOFT).setMaxBufferedDocs(100);
    boolean retained = random().nextBoolean();
    if (retained) {
      config.setMergePolicy(
          new SoftDeletesRetentionMergePolicy(
              SOFT, MatchAllDocsQuery::new, config.getMergePolicy()));
    }
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      corpus.add(writer, 0, DOCS);
      for (long key = 0; key < DOCS; key += 3) {
        writer.softUpdateDocument(
            Corpus.term(key), corpus.document(DOCS + key), new NumericDocValuesField(SOFT, 1));
        keys.remove(key);
        keys.add(DOCS + key);
      }
      for (int round = 0; round < 2; round++) {
        assertHolds(corpus, keys, writer);
        writer.commit();
        try (DirectoryReader reader =
            new SoftDeletesDirectoryReaderWrapper(DirectoryReader.open(directory), SOFT)) {
          corpus.assertHolds(reader, keys, random());
        }
        writer.forceMerge(1);
      }
      assertEquals(retained, writer.getDocStats().maxDoc > DOCS);
    }
  }

  public void testAddIndexesByCopying() throws IOException {
    try (Directory source = newDirectory();
        Directory target = newDirectory()) {
      index(source, config(), corpus, 0, DOCS / 2);
      index(target, config(), corpus, DOCS / 2, DOCS);
      // The files are copied as they are, so even the stock codec keeps their sprawls.
      try (IndexWriter writer = new IndexWriter(target, config(TestUtil.getDefaultCodec()))) {
        writer.addIndexes(source);
      }
      corpus.assertHolds(target, keys, random());
    }
  }

  public void testAddIndexesByMerging() throws IOException {
    for (Codec codec : List.of(Codecs.plain(), TestUtil.getDefaultCodec())) {
      try (Directory source = newDirectory();
          Directory target = newDirectory();
          IndexWriter writer = new IndexWriter(target, config())) {
        index(source, config(codec), corpus, 0, DOCS);
        try (DirectoryReader reader = DirectoryReader.open(source)) {
          List<CodecReader> inputs = new ArrayList<>();
          for (LeafReaderContext leaf : reader.leaves()) {
            inputs.add(
                leaf.ord % 2 == 0
                    ? (CodecReader) leaf.reader()
                    : SlowCodecReaderWrapper.wrap(
                        new MismatchedLeafReader(leaf.reader(), random())));
          }
          writer.addIndexes(inputs.toArray(CodecReader[]::new));
        }
        assertHolds(corpus, keys, writer);
      }
    }
  }

  public void testSortedIndex() throws IOException {
    for (SortField order :
        List.of(
            new SortField(KEY, SortField.Type.LONG, true), new SortedSetSortField(FIELD, false))) {
      keys = Corpus.range(0, DOCS);
      IndexWriterConfig config = config().setIndexSort(new Sort(order)).setMaxBufferedDocs(100);
      try (Directory directory = newDirectory();
          IndexWriter writer = new IndexWriter(directory, config)) {
        corpus.add(writer, 0, DOCS);
        deleteSome(writer);
        assertHolds(corpus, keys, writer);
        writer.forceMerge(1);
        assertHolds(corpus, keys, writer);
      }
    }
  }

  public void testSortingAnIndexAfterwards() throws IOException {
    Sort sort = new Sort(new SortField(KEY, SortField.Type.LONG, true));
    try (Directory source = newDirectory();
        Directory target = newDirectory();
        IndexWriter writer = new IndexWriter(target, config().setIndexSort(sort))) {
      index(source, config(), corpus, 0, DOCS);
      try (DirectoryReader reader = DirectoryReader.open(source)) {
        for (LeafReaderContext leaf : reader.leaves()) {
          writer.addIndexes(SortingCodecReader.wrap((CodecReader) leaf.reader(), sort));
        }
      }
      assertHolds(corpus, keys, writer);
    }
  }

  public void testDocValuesUpdatesOnOtherFields() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config().setMaxBufferedDocs(100))) {
      corpus.add(writer, 0, DOCS);
      for (int generation = 1; generation <= 3; generation++) {
        writer.updateDocValues(Corpus.term(5), new NumericDocValuesField("price", generation));
        writer.updateDocValues(
            Corpus.term(DOCS - 1), new BinaryDocValuesField("note", new BytesRef("" + generation)));
        if (generation == 3) {
          writer.forceMerge(1);
        }
        writer.commit();
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
          corpus.assertHolds(reader, keys, random());
          NumericDocValues prices = MultiDocValues.getNumericValues(reader, "price");
          assertEquals(5, prices.nextDoc());
          assertEquals(generation, prices.longValue());
        }
      }
    }
  }

  public void testWrappedReaders() throws IOException {
    try (Directory directory = newDirectory()) {
      index(directory, config(), corpus, 0, DOCS);
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        corpus.assertHolds(ExitableDirectoryReader.wrap(reader, () -> false), keys, random());
        // It wraps the doc values, as a reader that masks them would.
        corpus.assertScanned(corpus.assertExact(new AssertingDirectoryReader(reader), random()));
        try (IndexReader twice = new MultiReader(new IndexReader[] {reader, reader}, false);
            IndexReader parallel = new ParallelCompositeReader(false, reader)) {
          corpus.assertWalked(corpus.assertExact(twice, random()));
          corpus.assertHolds(parallel, keys, random());
        }
        LeafReader leaf = reader.leaves().get(0).reader();
        corpus.assertWalked(corpus.assertExact(hidingOddDocs(leaf), random()));

        LeafReader hidingField = new FieldFilterLeafReader(leaf, Set.of(FIELD), true);
        assertEquals(0, new IndexSearcher(hidingField).count(everything(corpus)));
      }
    }
  }

  /** As document-level security does. */
  private static LeafReader hidingOddDocs(LeafReader leaf) {
    FixedBitSet even = new FixedBitSet(leaf.maxDoc());
    IntStream.range(0, leaf.maxDoc()).filter(doc -> doc % 2 == 0).forEach(even::set);
    return new FilterLeafReader(leaf) {
      @Override
      public Bits getLiveDocs() {
        return even;
      }

      @Override
      public int numDocs() {
        return even.cardinality();
      }

      @Override
      public CacheHelper getCoreCacheHelper() {
        return in.getCoreCacheHelper();
      }

      @Override
      public CacheHelper getReaderCacheHelper() {
        return null;
      }
    };
  }

  public void testMemoryIndex() throws IOException {
    for (int key = 0; key < 16; key++) {
      MemoryIndex index =
          MemoryIndex.fromDocument(corpus.document(key), new MockAnalyzer(random()));
      SearchStats stats = corpus.assertExact(index.createSearcher().getIndexReader(), random());
      assertEquals(corpus.values(key).isEmpty(), stats.segmentsScanned() == 0);
    }
  }

  public void testMetricOfAMemoryIndex() throws IOException {
    MemoryIndex index = MemoryIndex.fromDocument(corpus.document(0), new MockAnalyzer(random()));
    index.addField(new MetricField("own", new ScriptedMetric("scripted:x"), 1.5), null);
    index.addField(new SortedSetDocValuesField("plain", new BytesRef("no metric")), null);
    IndexReader reader = index.createSearcher().getIndexReader();
    assertEquals(corpus.metric.name(), MetricField.metricOf(reader, FIELD).name());
    assertEquals("scripted:x", MetricField.metricOf(reader, "own").name());
    assertNull(MetricField.metricOf(reader, "absent"));
    assertRefused(() -> MetricField.metricOf(reader, "plain"), "'plain'", "not by MetricField");
  }

  public void testEveryDocumentWithAValueIsDeleted() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config())) {
      corpus.add(writer, 0, DOCS);
      writer.addDocument(List.of(new StringField("other", "kept", Field.Store.NO)));
      writer.commit();
      writer.deleteDocuments(new FieldExistsQuery(KEY));
      for (int round = 0; round < 2; round++) {
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          assertEquals(1, reader.numDocs());
          corpus.assertExact(reader, random());
          assertEquals(round == 0, SprawlInfo.of(getOnlyLeafReader(reader), FIELD) != null);
        }
        writer.forceMerge(1);
      }
      corpus.add(writer, 0, DOCS);
      writer.forceMerge(1);
      assertHolds(corpus, keys, writer);
      assertEquals(List.of(), warnings);
    }
  }

  /** Lucene keeps what it had indexed of a document that it refuses, and marks it as deleted. */
  public void testDocumentRefusedHalfway() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config())) {
      for (int key = 0; key < DOCS; key += 10) {
        Document refused = corpus.document(DOCS + key);
        refused.add(
            new StringField("long", "x".repeat(IndexWriter.MAX_TERM_LENGTH + 1), Field.Store.NO));
        expectThrows(IllegalArgumentException.class, () -> writer.addDocument(refused));
        corpus.add(writer, key, key + 10);
      }
      assertHolds(corpus, keys, writer);
    }
  }

  private void deleteSome(IndexWriter writer) throws IOException {
    for (long key = 0; key < DOCS; key += 1 + random().nextInt(9)) {
      writer.deleteDocuments(Corpus.term(key));
      keys.remove(key);
    }
  }

  private static <T> Query everything(Corpus<T> corpus) {
    return new MetricRangeQuery(
        FIELD, corpus.metric, corpus.values(0).get(0), Double.POSITIVE_INFINITY);
  }
}
