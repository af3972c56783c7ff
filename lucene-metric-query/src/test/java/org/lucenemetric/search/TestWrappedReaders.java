package org.lucenemetric.search;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.FilterSortedSetDocValues;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.highlight.Highlighter;
import org.apache.lucene.search.highlight.QueryScorer;
import org.apache.lucene.tests.analysis.MockAnalyzer;
import org.apache.lucene.tests.index.FieldFilterLeafReader;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metrics;

/** Readers that stand between a query and the index. */
public class TestWrappedReaders extends LuceneTestCase {
  private static final int SIZE = 2000;

  /** As document-level security does, with no cache keys. */
  private static class HidingOddDocs extends FilterLeafReader {
    HidingOddDocs(LeafReader in) {
      super(in);
    }

    @Override
    public Bits getLiveDocs() {
      FixedBitSet even = new FixedBitSet(maxDoc());
      for (int doc = 0; doc < maxDoc(); doc += 2) {
        even.set(doc);
      }
      return even;
    }

    @Override
    public int numDocs() {
      return (maxDoc() + 1) / 2;
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }

  private static LeafReader exitable(LeafReader in) {
    return new ExitableDirectoryReader.ExitableFilterAtomicReader(in, () -> false);
  }

  public void testTimeOutAndHiddenDocumentsStillWalk() throws IOException {
    try (var index = SmallIndex.points(SIZE)) {
      LeafReader leaf = getOnlyLeafReader(index.searcher().getIndexReader());
      for (LeafReader stacked :
          List.of(exitable(new HidingOddDocs(leaf)), new HidingOddDocs(exitable(leaf)))) {
        SearchStats stats = new SearchStats();
        IndexSearcher searcher = new IndexSearcher(stacked);
        assertEquals(5, searcher.count(index.range("100", 4).withStats(stats)));
        assertEquals(
            100, searcher.search(index.knn("101", 1).withStats(stats), 1).scoreDocs[0].doc);
        assertEquals(stats.toString(), 2, stats.segmentsWalked());
        assertTrue(stats.toString(), stats.distanceCalls() < SIZE / 4);
      }
    }
  }

  public void testHiddenValuesStayHidden() throws IOException {
    try (var index = SmallIndex.points(SIZE)) {
      LeafReader leaf = exitable(getOnlyLeafReader(index.searcher().getIndexReader()));
      LeafReader hidingValues =
          new HidingOddDocs(leaf) {
            @Override
            public SortedSetDocValues getSortedSetDocValues(String field) {
              return DocValues.emptySortedSet();
            }
          };
      LeafReader hidingField = new FieldFilterLeafReader(leaf, Set.of(SmallIndex.FIELD), true);
      for (LeafReader hiding : List.of(hidingValues, hidingField)) {
        IndexSearcher searcher = new IndexSearcher(exitable(new HidingOddDocs(hiding)));
        assertEquals(0, searcher.count(index.range("100", 4)));
        assertEquals(0, searcher.count(index.knn("100", 4)));
      }
    }
  }

  /** As the highlighter's reader is, in some releases. */
  public void testReaderThatCannotListItsFields() throws IOException {
    try (var index = SmallIndex.points(3)) {
      IndexSearcher searcher =
          new IndexSearcher(
              new HidingOddDocs(getOnlyLeafReader(index.searcher().getIndexReader())) {
                @Override
                public FieldInfos getFieldInfos() {
                  throw new UnsupportedOperationException();
                }
              });
      Query absent = new MetricKnnQuery("absent", SmallIndex.LINE, new float[] {0}, 1);
      assertEquals(0, searcher.count(absent));
      expectThrows(UnsupportedOperationException.class, () -> searcher.count(index.knn("0", 1)));
    }
  }

  /** On Lucene 10 it rewrites every clause, for a reader of the one text. */
  public void testClassicHighlighter() throws Exception {
    MetricKnnQuery knn =
        new MetricKnnQuery(
            SmallIndex.FIELD, SmallIndex.LINE, new float[] {0}, 3, new FieldExistsQuery("name"));
    Query query =
        new BooleanQuery.Builder()
            .add(new TermQuery(new Term("text", "fox")), Occur.SHOULD)
            .add(knn.withTieBreak("name"), Occur.SHOULD)
            .add(
                new MetricRangeQuery(SmallIndex.FIELD, SmallIndex.LINE, new float[] {0}, 1),
                Occur.SHOULD)
            .build();
    Highlighter highlighter = new Highlighter(new QueryScorer(query));
    assertEquals(
        "a <B>fox</B>", highlighter.getBestFragment(new MockAnalyzer(random()), "text", "a fox"));
  }

  /** As the field masking of OpenSearch does, under the cache keys of the reader that it wraps. */
  private static final class Masking extends FilterLeafReader {
    private final String maskedField;
    private final BytesRef mask;

    Masking(LeafReader in, String maskedField, BytesRef mask) {
      super(in);
      this.maskedField = maskedField;
      this.mask = mask;
    }

    @Override
    public SortedSetDocValues getSortedSetDocValues(String field) throws IOException {
      SortedSetDocValues values = in.getSortedSetDocValues(field);
      if (!field.equals(maskedField)) {
        return values;
      }
      return new FilterSortedSetDocValues(values) {
        @Override
        public BytesRef lookupOrd(long ord) {
          return mask;
        }
      };
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }

  public void testMaskedValuesStayMaskedUnderASharedCacheKey() throws IOException {
    BytesRef mask = new MetricField(SmallIndex.FIELD, Metrics.levenshtein(), "*****").binaryValue();
    try (var index = SmallIndex.of(Metrics.levenshtein(), "Selma")) {
      LeafReader leaf = getOnlyLeafReader(index.searcher().getIndexReader());
      for (LeafReader masked :
          List.of(
              new Masking(leaf, SmallIndex.FIELD, mask),
              new Masking(exitable(leaf), SmallIndex.FIELD, mask),
              exitable(new Masking(leaf, SmallIndex.FIELD, mask)))) {
        IndexSearcher searcher = new IndexSearcher(masked);
        assertEquals(0, searcher.count(index.range("Selmo", 1)));
        assertEquals(1, searcher.count(index.range("*****", 0)));
      }
    }
  }

  /**
   * Solr's readers are stacked like this: the inner one overrides the method, and changes nothing.
   */
  public void testFieldThatIsNotMaskedStillWalks() throws IOException {
    try (var index = SmallIndex.points(SIZE)) {
      LeafReader leaf = getOnlyLeafReader(index.searcher().getIndexReader());
      IndexSearcher searcher =
          new IndexSearcher(exitable(new Masking(leaf, "other", new BytesRef())));
      SearchStats stats = new SearchStats();
      assertEquals(9, searcher.count(index.range("100", 4).withStats(stats)));
      assertEquals(stats.toString(), 1, stats.segmentsWalked());
    }
  }
}
