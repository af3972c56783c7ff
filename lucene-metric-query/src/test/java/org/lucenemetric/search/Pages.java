package org.lucenemetric.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.Assert;

/** Compares the pages that skipping gives with those of an exhaustive search. */
final class Pages {
  private Pages() {}

  /** Returns all hits of a query by score, or by a sort if there is one. */
  static ScoreDoc[] all(IndexSearcher searcher, Query query, Sort sort) throws IOException {
    return page(searcher, query, sort, null, searcher.getIndexReader().maxDoc(), Integer.MAX_VALUE);
  }

  /** Returns one page, counting hits up to a threshold. */
  static ScoreDoc[] page(
      IndexSearcher searcher, Query query, Sort sort, ScoreDoc after, int size, int threshold)
      throws IOException {
    return sort == null
        ? searcher.search(query, new TopScoreDocCollectorManager(size, after, threshold)).scoreDocs
        : searcher.search(
                query, new TopFieldCollectorManager(sort, size, (FieldDoc) after, threshold))
            .scoreDocs;
  }

  /**
   * Asserts that the first pages, and one that starts anywhere, are those parts of all the hits.
   */
  static void assertPages(ScoreDoc[] all, IndexSearcher searcher, Query query, Sort sort)
      throws IOException {
    Random random = LuceneTestCase.random();
    int size = TestUtil.nextInt(random, 1, random.nextBoolean() ? 10 : 100);
    int threshold = RandomPicks.randomFrom(random, List.of(1, 1, 100, 1000, Integer.MAX_VALUE));
    for (int start : new int[] {0, size, random.nextInt(all.length + 1)}) {
      if (start <= all.length) {
        ScoreDoc after = start == 0 ? null : all[start - 1];
        Assert.assertEquals(
            query + " by " + sort + " from " + start,
            describe(Arrays.copyOfRange(all, start, Math.min(all.length, start + size))),
            describe(page(searcher, query, sort, after, size, threshold)));
      }
    }
  }

  static List<String> describe(ScoreDoc[] hits) {
    return Arrays.stream(hits)
        .map(
            hit ->
                hit.doc
                    + "="
                    + (hit instanceof FieldDoc sorted ? Arrays.toString(sorted.fields) : hit.score))
        .toList();
  }
}
