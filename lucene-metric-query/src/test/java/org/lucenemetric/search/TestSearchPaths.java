package org.lucenemetric.search;

import static org.lucenemetric.search.SmallIndex.FIELD;
import static org.lucenemetric.search.SmallIndex.LINE;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.tests.analysis.MockAnalyzer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.lucenemetric.codec.MetricField;

/** Which way a search goes, and what that saves. */
public class TestSearchPaths extends LuceneTestCase {
  private static final int SIZE = 10_000;
  private static SmallIndex<float[]> line;

  private final SearchStats stats = new SearchStats();

  @BeforeClass
  public static void indexPoints() throws IOException {
    line = new SmallIndex<>(LINE);
    for (int point = 0; point < SIZE; point++) {
      Document document =
          line.document(point % 1000 == 0 ? "rare" : "p" + point % 2, Integer.toString(point));
      document.add(new NumericDocValuesField("point", point));
      document.add(new MetricField("twin", LINE, new float[] {point}));

      line.writer.addDocument(document);
    }
  }

  @AfterClass
  public static void closeIndex() throws IOException {
    line.close();
    line = null;
  }

  static IndexSearcher cachingEverything(IndexReader reader, LRUQueryCache cache) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(cache);
    searcher.setQueryCachingPolicy(
        new QueryCachingPolicy() {
          @Override
          public void onUse(Query query) {}

          @Override
          public boolean shouldCache(Query query) {
            return true;
          }
        });
    return searcher;
  }

  static LRUQueryCache newCache() {
    return new LRUQueryCache(10, 1 << 20, leaf -> true, Float.POSITIVE_INFINITY);
  }

  private static Query name(String name) {
    return new TermQuery(new Term("name", name));
  }

  private static Query and(Query a, Query b) {
    return new BooleanQuery.Builder().add(a, Occur.MUST).add(b, Occur.MUST).build();
  }

  private void assertWork(int hits, Query query, int walked, int verified, int maxCalls)
      throws IOException {
    assertEquals(hits, line.searcher().search(query, SIZE).scoreDocs.length);
    assertEquals(stats.toString(), walked, stats.segmentsWalked());
    assertEquals(stats.toString(), verified, stats.segmentsVerified());
    assertEquals(stats.toString(), 0, stats.segmentsScanned());
    assertTrue(stats.toString(), stats.distanceCalls() > 0 && stats.distanceCalls() <= maxCalls);
  }

  public void testRangeWalks() throws IOException {
    assertWork(21, line.range("500", 10).withStats(stats), 1, 0, SIZE / 50);
  }

  public void testAmbitWalks() throws IOException {
    Query ellipse =
        MetricAmbitQuery.ellipse(FIELD, LINE, new float[] {500}, new float[] {510}, 20)
            .withStats(stats);
    assertWork(21, ellipse, 1, 0, SIZE / 10);
  }

  public void testKnnWalks() throws IOException {
    assertWork(10, line.knn("500", 10).withStats(stats), 1, 0, SIZE / 20);
  }

  public void testCountingMeasuresFewOfTheHits() throws IOException {
    assertEquals(8001, line.searcher().count(line.range("5000", 4000).withStats(stats)));
    assertTrue(stats.toString(), stats.distanceCalls() < 2000);
  }

  public void testSelectiveClauseLeads() throws IOException {
    assertWork(3, and(line.range("0", 2500).withStats(stats), name("rare")), 0, 1, 10);
  }

  public void testBroadClauseFollows() throws IOException {
    assertWork(10, and(line.range("500", 10).withStats(stats), name("p1")), 1, 0, SIZE / 50);
  }

  public void testVerifyingGivesWayWhenTheLeadIsBroaderThanItsCost() throws IOException {
    Query broad = new UnderstatedQuery(SIZE / 2, 20);
    assertWork(21, and(line.range("500", 10).withStats(stats), broad), 1, 1, SIZE / 40);
  }

  /** Lucene's top-level disjunctions ask for the next match, however selective the filter is. */
  public void testTinyFilterOnADisjunctionAddsLittleWork() throws IOException {
    Query range = line.range("9000", 2).withStats(stats);
    Query either =
        new BooleanQuery.Builder().add(name("rare"), Occur.SHOULD).add(range, Occur.SHOULD).build();
    line.searcher().search(either, 10);
    long unfiltered = stats.distanceCalls();
    Query filtered =
        new BooleanQuery.Builder().add(name("rare"), Occur.FILTER).add(either, Occur.MUST).build();
    assertEquals(9000, line.searcher().search(filtered, 10).scoreDocs[0].doc);
    assertTrue(
        unfiltered + ", then " + stats, stats.distanceCalls() - unfiltered <= unfiltered + 10);
  }

  public void testTwoLikeClausesBothWalk() throws IOException {
    Query twin = new MetricRangeQuery("twin", LINE, new float[] {515}, 10).withStats(stats);
    assertWork(6, and(line.range("500", 10).withStats(stats), twin), 2, 0, SIZE / 25);
  }

  public void testTinyFilterIsVerified() throws IOException {
    assertWork(3, line.knn("0", 3, name("rare")).withStats(stats), 0, 1, 10);
  }

  public void testTinyFilterWithAHighCostIsVerified() throws IOException {
    Query filter = NumericDocValuesField.newSlowRangeQuery("point", 7000, 7019);
    assertWork(3, line.knn("0", 3, filter).withStats(stats), 0, 1, 20);
  }

  public void testBroadFilterJoinsTheWalk() throws IOException {
    assertWork(3, line.knn("0", 3, name("p1")).withStats(stats), 1, 0, SIZE / 20);
  }

  public void testLargestSegmentSetsTheRadiusForTheRest() throws IOException {
    try (var index = new SmallIndex<>(LINE)) {
      for (int point = 0; point < 2500; point++) {
        index.add("p", Integer.toString(point));
        if (point == 999) {
          index.writer.flush();
        }
      }
      assertEquals(500, index.searcher().count(index.knn("2499", 500).withStats(stats)));
      // On its own, the small segment would measure 500 more.
      assertTrue(stats.toString(), stats.distanceCalls() < 1000);
    }
  }

  public void testCachedAnswerServesAnOlderReader() throws IOException {
    try (var index = SmallIndex.points(100)) {
      LRUQueryCache cache = newCache();
      IndexSearcher before = cachingEverything(index.searcher().getIndexReader(), cache);
      index.delete("1");
      IndexSearcher after = cachingEverything(index.searcher().getIndexReader(), cache);
      assertEquals(5, after.count(index.range("0", 5)));
      assertEquals(6, before.count(index.range("0", 5).withStats(stats)));
      assertEquals(0, stats.segmentsWalked());
    }
  }

  public void testMemoryIndexIsScanned() throws IOException {
    MemoryIndex memory =
        MemoryIndex.fromDocument(line.document("only", "3", "9"), new MockAnalyzer(random()));
    assertEquals(0.5f, memory.search(line.range("10", 1).withStats(stats)), 0);
    assertEquals(0.25f, memory.search(line.knn("0", 1).withStats(stats)), 0);
    assertEquals(0, memory.search(line.range("6", 2).withStats(stats)), 0);
    assertEquals(3, stats.segmentsScanned());
  }

  public void testSortingReaderIsScanned() throws IOException {
    IndexSearcher reversed =
        new IndexSearcher(
            SortingCodecReader.wrap(
                SlowCodecReaderWrapper.wrap(getOnlyLeafReader(line.searcher().getIndexReader())),
                new Sort(new SortField("point", SortField.Type.LONG, true))));
    for (Query query :
        List.of(line.range("2", 0).withStats(stats), line.knn("2", 1).withStats(stats))) {
      assertEquals(SIZE - 3, reversed.search(query, 1).scoreDocs[0].doc);
    }
    assertEquals(2, stats.segmentsScanned());
    assertEquals(SIZE - 1, reversed.search(line.knn("2", 1, name("rare")), 1).scoreDocs[0].doc);
  }
}
