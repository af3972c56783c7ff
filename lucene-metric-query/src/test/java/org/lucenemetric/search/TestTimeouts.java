package org.lucenemetric.search;

import static org.lucenemetric.search.SmallIndex.FIELD;
import static org.lucenemetric.search.SmallIndex.LINE;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** The time-outs here pass after a number of looks, so no test depends on a clock. */
public class TestTimeouts extends LuceneTestCase {
  private static final int SIZE = 20_000;

  private static QueryTimeout afterLooks(int looks) {
    AtomicInteger left = new AtomicInteger(looks);
    return () -> left.getAndDecrement() <= 0;
  }

  public void testWalk() throws IOException {
    check(SmallIndex.metricCodec(), true);
  }

  public void testFirstPage() throws IOException {
    try (var index = SmallIndex.points(SIZE)) {
      // Each point is nearer than the last, so none can be skipped.
      Query query =
          index
              .range("" + SIZE, Double.POSITIVE_INFINITY)
              .withTimeout(afterLooks(TestUtil.nextInt(random(), 1, 100)));
      expectThrows(SearchTimeoutException.class, () -> index.searcher().search(query, 1));
    }
  }

  public void testScan() throws IOException {
    check(TestUtil.getDefaultCodec(), false);
  }

  private void check(Codec codec, boolean walks) throws IOException {
    try (var index = SmallIndex.points(SIZE, codec)) {
      for (int kind = 0; kind < 3; kind++) {
        SearchStats stats = new SearchStats();
        IndexSearcher searcher = index.searcher();
        searcher.setTimeout(afterLooks(3));
        Query query = everything(index, kind, stats, () -> false);
        expectThrows(SearchTimeoutException.class, () -> scoreEveryHit(searcher, query));
        assertTrue(searcher.timedOut());
        assertStoppedMidway(stats, walks);

        stats = new SearchStats();
        Query withOwn = everything(index, kind, stats, afterLooks(3));
        expectThrows(SearchTimeoutException.class, () -> scoreEveryHit(index.searcher(), withOwn));
        assertStoppedMidway(stats, walks);

        checkExitableReader(index, kind, walks);
      }
      checkNothingPartialIsCached(index);
      checkDuplicates(index);
    }
  }

  private static void scoreEveryHit(IndexSearcher searcher, Query query) throws IOException {
    searcher.search(query, new TopScoreDocCollectorManager(1, Integer.MAX_VALUE));
  }

  private static Query everything(
      SmallIndex<float[]> index, int kind, SearchStats stats, QueryTimeout timeout) {
    return switch (kind) {
      case 0 -> index.range("0", SIZE).withStats(stats).withTimeout(timeout);
      case 1 -> index.knn("0", SIZE).withStats(stats).withTimeout(timeout);
      default ->
          new MetricAmbitQuery(FIELD, LINE, List.of(new float[] {0}), new double[] {2}, 2 * SIZE)
              .withStats(stats)
              .withTimeout(timeout);
    };
  }

  private static void assertStoppedMidway(SearchStats stats, boolean walks) {
    assertEquals(stats.toString(), 1, walks ? stats.segmentsWalked() : stats.segmentsScanned());
    assertTrue(stats.toString(), stats.distanceCalls() < SIZE / 2);
  }

  private static void checkExitableReader(SmallIndex<float[]> index, int kind, boolean walks)
      throws IOException {
    SearchStats stats = new SearchStats();
    AtomicInteger polls = new AtomicInteger();
    // The query's own time-out never passes, but tells the reader's that the search has begun.
    Query query = everything(index, kind, stats, () -> polls.incrementAndGet() < 0);
    DirectoryReader reader = (DirectoryReader) index.searcher().getIndexReader();
    IndexSearcher searcher =
        new IndexSearcher(ExitableDirectoryReader.wrap(reader, () -> polls.get() > 2));
    expectThrows(
        ExitableDirectoryReader.ExitingReaderException.class, () -> scoreEveryHit(searcher, query));
    assertStoppedMidway(stats, walks);
  }

  private static void checkNothingPartialIsCached(SmallIndex<float[]> index) throws IOException {
    LRUQueryCache cache = TestSearchPaths.newCache();
    IndexSearcher searcher =
        TestSearchPaths.cachingEverything(index.searcher().getIndexReader(), cache);
    MetricRangeQuery query = index.range("0", SIZE - 2);
    expectThrows(
        SearchTimeoutException.class, () -> searcher.count(query.withTimeout(afterLooks(1))));
    assertEquals(0, cache.getCacheCount());
    assertEquals(SIZE - 1, searcher.count(query));
    assertEquals(1, cache.getCacheCount());
  }

  private static void checkDuplicates(SmallIndex<float[]> index) throws IOException {
    MetricDuplicates duplicates = new MetricDuplicates(FIELD, LINE, 1).withTimeout(afterLooks(20));
    expectThrows(SearchTimeoutException.class, () -> duplicates.groups(index.searcher()));
  }

  /** With no least similarity, a linkage compares all pairs and never searches a field. */
  public void testLinkageThatOnlyCompares() throws IOException {
    Metric<String> edits = Metrics.levenshtein();
    try (var index = new SmallIndex<>(edits)) {
      for (int doc = 0; doc < 100; doc++) {
        index.add("" + doc, "" + doc);
      }
      MetricLinkage linkage = new MetricLinkage(List.of(new LinkField(FIELD, edits)));
      IndexSearcher searcher = index.searcher();
      MetricLinkage.Matcher matcher = linkage.matcher(searcher);
      searcher.setTimeout(afterLooks(10));
      AtomicInteger pairs = new AtomicInteger();
      expectThrows(
          SearchTimeoutException.class,
          () -> linkage.forEachPair(searcher, (doc, link) -> pairs.incrementAndGet()));
      assertTrue(pairs.toString(), pairs.get() > 0 && pairs.get() < 1_000);
      expectThrows(
          SearchTimeoutException.class, () -> matcher.find(index.document("", "7"), 100, null));
    }
  }

  /** No term is within two edits, and a search for three passes over every term. */
  public void testPassOverTerms() throws IOException {
    try (var index = new SmallIndex<>(LINE)) {
      for (int doc = 0; doc < SIZE; doc++) {
        index.writer.addDocument(List.of(new TextField("text", "" + doc, Field.Store.NO)));
      }
      IndexSearcher searcher = index.searcher();
      SearchStats stats = new SearchStats();
      searcher.setTimeout(() -> stats.distanceCalls() > 0);
      Term far = new Term("text", "nowhere");
      SearchOptions options = SearchOptions.DEFAULT.withStats(stats);
      expectThrows(
          SearchTimeoutException.class,
          () -> MetricValues.nearest(searcher, far, 1, 5, null, options));
      assertTrue(stats.toString(), stats.distanceCalls() < SIZE / 2);
    }
  }

  /** A field of keywords has no norms, and may have no doc values either. */
  public void testTermsWithoutNorms() throws IOException {
    try (var index = new SmallIndex<>(LINE)) {
      index.writer.addDocument(List.of(new StringField("code", "abc", Field.Store.NO)));
      IndexSearcher searcher = index.searcher();
      searcher.setTimeout(() -> true);
      expectThrows(
          SearchTimeoutException.class,
          () -> MetricValues.nearest(searcher, new Term("code", "abd"), 1));
      assertTrue(searcher.timedOut());
    }
  }

  public void testVerifyingAFilter() throws IOException {
    try (var index = SmallIndex.points(100)) {
      SearchStats stats = new SearchStats();
      Query query =
          index.knn("0", 1, SmallIndex.named("7")).withStats(stats).withTimeout(() -> true);
      expectThrows(SearchTimeoutException.class, () -> index.searcher().count(query));
      assertEquals(1, stats.segmentsVerified());
    }
  }
}
