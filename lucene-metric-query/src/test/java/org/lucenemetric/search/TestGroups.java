package org.lucenemetric.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.fixtures.RandomValues;

/** The nearest document of each of the k nearest values of a field. */
public class TestGroups extends LuceneTestCase {
  public void testAgainstBruteForce() throws IOException {
    for (int round = atLeast(6); round > 0; round--) {
      check(RandomValues.any(random()));
    }
  }

  private static <T> void check(RandomValues<T> source) throws IOException {
    try (var index = new RandomIndex<>(source, SmallIndex.metricCodec(), 400)) {
      IndexSearcher searcher = newSearcher(index.reader, false);
      SearchStats stats = new SearchStats();
      for (int round = 0; round < 12; round++) {
        T value = index.value();
        int k = random().nextInt(1, 50);
        RandomIndex.Filter filter = round % 3 == 1 ? index.filter() : null;
        boolean byId = random().nextBoolean();
        Map<Integer, Double> distances = index.distances(value);
        Set<Integer> seen = new HashSet<>();
        List<Integer> expected =
            distances.keySet().stream()
                .filter(doc -> index.live.get(doc).key() != null)
                .filter(doc -> filter == null || filter.ids().test(index.live.get(doc).id()))
                .sorted(
                    Comparator.<Integer, Double>comparing(distances::get)
                        .thenComparing(doc -> byId ? index.live.get(doc).id() : doc))
                .filter(doc -> seen.add(index.live.get(doc).key()))
                .limit(k)
                .sorted()
                .toList();
        MetricKnnQuery query =
            new MetricKnnQuery(
                    RandomIndex.FIELD,
                    index.metric,
                    value,
                    k,
                    filter == null ? null : filter.query())
                .withGroups(random().nextBoolean() ? "number" : "text")
                .withStats(stats);
        ScoreDoc[] hits = searcher.search(byId ? query.withTieBreak("id") : query, 50).scoreDocs;
        assertEquals(
            query.toString(), expected, Arrays.stream(hits).map(hit -> hit.doc).sorted().toList());
      }
      assertTrue(stats.toString(), stats.segmentsWalked() > 0 && stats.segmentsScanned() == 0);
    }
  }

  /** Every document ties, and the tie-break field runs against the order of the documents. */
  public void testTiesWithinAndBetweenGroups() throws IOException {
    try (var index = new SmallIndex<>(SmallIndex.LINE)) {
      for (int doc = 0; doc < 900; doc++) {
        Document document = index.document("d" + (999 - doc), doc % 2 == 0 ? "1" : "-1");
        document.add(new NumericDocValuesField("group", doc / 100));
        index.writer.addDocument(document);
      }
      MetricKnnQuery query = index.knn("0", 2).withGroups("group");
      assertEquals("d899 d999", index.names(query));
      assertEquals("d100 d200", index.names(query.withTieBreak("name")));
    }
  }

  public void testNearGroupsSpareTheFarOnes() throws IOException {
    try (var index = new SmallIndex<>(SmallIndex.LINE)) {
      for (int doc = 0; doc < 10_000; doc++) {
        int point = doc * 7919 % 10_000;
        index.add("g" + point / 100, "" + point);
      }
      SearchStats stats = new SearchStats();
      Query query = index.knn("0", 3).withGroups("name");
      assertEquals("g0@0.0 g1@100.0 g2@200.0", index.distances(query, "0"));
      assertEquals(
          3, index.searcher().count(index.knn("0", 3).withGroups("name").withStats(stats)));
      assertTrue(stats.toString(), stats.distanceCalls() < 400);
      assertNotEquals(query, index.knn("0", 3));
      QueryUtils.checkEqual(query, index.knn("0", 3).withGroups("name"));
    }
  }

  public void testFieldWithNoDocValuesIsRefused() throws IOException {
    try (var index = new SmallIndex<>(SmallIndex.LINE)) {
      Document document = index.document("a", "1");
      document.add(new StringField("plain", "x", Field.Store.NO));
      index.writer.addDocument(document);
      Exception e =
          expectThrows(
              IllegalArgumentException.class,
              () -> index.names(index.knn("0", 1).withGroups("plain")));
      assertEquals(
          "group field 'plain' must have sorted or numeric doc values, but has NONE",
          e.getMessage());
    }
  }
}
