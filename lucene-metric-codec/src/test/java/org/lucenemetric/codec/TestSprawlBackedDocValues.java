package org.lucenemetric.codec;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.AssertingLeafReader;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.sprawl.Layout;
import org.lucenemetric.sprawl.WalkChecker;

/** Doc values stored in a sprawl's order must behave just as the stock codec's do. */
public class TestSprawlBackedDocValues extends LuceneTestCase {

  public void testSortedSet() throws IOException {
    for (int round = 0; round < 4; round++) {
      duel(RandomValues.any(random()), DocValuesType.SORTED_SET);
    }
  }

  public void testSorted() throws IOException {
    for (int round = 0; round < 4; round++) {
      duel(RandomValues.any(random()), DocValuesType.SORTED);
    }
  }

  private <T> void duel(RandomValues<T> values, DocValuesType kind) throws IOException {
    FieldType type = FieldEncoding.fieldType(values.metric(), Layout.AUTO, kind);
    List<Document> docs = new ArrayList<>();
    for (int id = random().nextInt(50, 600); id > 0; id--) {
      Document doc = new Document();
      doc.add(new StringField("group", Integer.toString(id % 7), Field.Store.NO));
      doc.add(new NumericDocValuesField("rank", random().nextInt(100)));
      for (int left = random().nextInt(kind == DocValuesType.SORTED ? 2 : 4); left > 0; left--) {
        doc.add(new Field("f", FieldEncoding.encode(values.metric(), values.next(random())), type));
      }
      docs.add(doc);
    }
    boolean sorted = random().nextBoolean();
    try (Directory stock = index(TestUtil.getDefaultCodec(), docs, sorted);
        Directory ours = index(Codecs.withRandomBudget(random()), docs, sorted);
        DirectoryReader expected = DirectoryReader.open(stock);
        DirectoryReader actual = DirectoryReader.open(ours)) {
      LeafReader leaf = getOnlyLeafReader(actual);
      assertFalse(SprawlInfo.of(getOnlyLeafReader(expected), "f").hasSprawl());
      new WalkChecker<>(leaf, "f", values.metric()).checkBall(random(), values.next(random()));
      compareDocs(getOnlyLeafReader(expected), new AssertingLeafReader(leaf), 1);
      compareDocs(getOnlyLeafReader(expected), new AssertingLeafReader(leaf), 20);
      compareSeeking(getOnlyLeafReader(expected), new AssertingLeafReader(leaf), values);
    }
  }

  private static Directory index(Codec codec, List<Document> docs, boolean sorted)
      throws IOException {
    MockDirectoryWrapper directory = newMockDirectory();
    directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setMaxBufferedDocs(90)
            .setMergePolicy(new LogDocMergePolicy())
            .setMergeScheduler(new SerialMergeScheduler());
    if (sorted) {
      config.setIndexSort(new Sort(new SortField("rank", SortField.Type.LONG)));
    }
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (Document doc : docs) {
        writer.addDocument(doc);
      }
      writer.deleteDocuments(new Term("group", "3"));
      writer.forceMerge(1);
    }
    return directory;
  }

  private static void compareDocs(LeafReader stock, LeafReader ours, int maxStep)
      throws IOException {
    SortedSetDocValues expected = DocValues.getSortedSet(stock, "f");
    SortedSetDocValues actual = DocValues.getSortedSet(ours, "f");
    for (int doc = 0;
        doc < stock.maxDoc();
        doc = expected.docID() + 1 + random().nextInt(maxStep)) {
      boolean found;
      if (random().nextBoolean()) {
        found = expected.advanceExact(doc);
        assertEquals(found, actual.advanceExact(doc));
      } else {
        assertEquals(expected.advance(doc), actual.advance(doc));
        if (expected.docID() == NO_MORE_DOCS) {
          return;
        }
        found = true;
      }
      if (found) {
        assertEquals(expected.docValueCount(), actual.docValueCount());
        for (int left = random().nextInt(expected.docValueCount() + 1); left > 0; left--) {
          assertEquals(expected.nextOrd(), actual.nextOrd());
        }
      }
    }
  }

  private static <T> void compareSeeking(LeafReader stock, LeafReader ours, RandomValues<T> values)
      throws IOException {
    SortedSetDocValues expected = DocValues.getSortedSet(stock, "f");
    SortedSetDocValues actual = DocValues.getSortedSet(ours, "f");
    assertEquals(expected.getValueCount(), actual.getValueCount());
    for (long ord = 0; ord < expected.getValueCount(); ord++) {
      assertEquals(expected.lookupOrd(ord), actual.lookupOrd(ord));
    }
    TermsEnum expectedTerms = expected.termsEnum();
    TermsEnum actualTerms = actual.termsEnum();
    for (int round = 0; round < 50; round++) {
      BytesRef term = FieldEncoding.encode(values.metric(), values.next(random()));
      assertEquals(expected.lookupTerm(term), actual.lookupTerm(term));
      TermsEnum.SeekStatus status = expectedTerms.seekCeil(term);
      assertEquals(status, actualTerms.seekCeil(term));
      if (status != TermsEnum.SeekStatus.END) {
        assertEquals(expectedTerms.ord(), actualTerms.ord());
        assertEquals(expectedTerms.next(), actualTerms.next());
      }
    }
  }
}
