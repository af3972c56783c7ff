package org.lucenemetric.search;

import static org.lucenemetric.search.SmallIndex.FIELD;
import static org.lucenemetric.search.SmallIndex.LINE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortRescorer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.fixtures.ClockMetric;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** Inputs on which similarity searches are known to go wrong. */
public class TestKnownPitfalls extends LuceneTestCase {
  private static final String ZERO = "0000000000000000";
  private static final Query ALL = new MatchAllDocsQuery();

  public void testBitsSpreadOverBlocks() throws IOException {
    try (var index =
        SmallIndex.of(
            Metrics.hamming(64), "00000000000000ff", "0101010101010101", "00000000000001ff")) {
      assertEquals(
          "00000000000000ff@8.0 0101010101010101@8.0", index.distances(index.range(ZERO, 8), ZERO));
    }
  }

  public void testSignBit() throws IOException {
    try (var index = SmallIndex.of(Metrics.hamming(64), "8000000000000000", "ffffffffffffffff")) {
      assertEquals(
          "8000000000000000@1.0 ffffffffffffffff@64.0", index.distances(index.knn(ZERO, 2), ZERO));
    }
  }

  public void testWidthNotAMultipleOf64() throws IOException {
    try (var index = new SmallIndex<>(Metrics.hamming(2000)).add("last", "00".repeat(249) + "01")) {
      String zero = "00".repeat(250);
      assertEquals("last@1.0", index.distances(index.range(zero, 1), zero));
      assertEquals("", index.names(index.range(zero, 0)));
    }
  }

  public void testMoreThanTwoEdits() throws IOException {
    try (var index = SmallIndex.of(Metrics.levenshtein(), "wherehouse", "werehaus", "lighthouse")) {
      assertEquals(
          "wherehouse@2.0 werehaus@3.0 lighthouse@5.0",
          index.distances(index.range("warehouse", 5), "warehouse"));
    }
  }

  public void testNoSilentCutOff() throws IOException {
    try (var index = new SmallIndex<>(Metrics.levenshtein())) {
      for (int i = 0; i < 100; i++) {
        index.add("part", "part" + i / 10 + i % 10);
      }
      assertEquals(19, index.searcher().count(index.range("part00", 1)));
      assertEquals(100, index.searcher().count(index.range("part00", 2)));
    }
  }

  public void testExactMatchesRankFirst() throws IOException {
    try (var index = SmallIndex.of(Metrics.levenshtein(), "lamb")) {
      for (int i = 0; i < 1000; i++) {
        index.add("lamp", "lamp");
        if (i % 300 == 0) {
          index.writer.flush();
        }
      }
      assertEquals("lamp ".repeat(1000) + "lamb", index.names(index.range("lamp", 1)));
    }
  }

  public void testUnrestrictedTranspositionAndSurrogates() throws IOException {
    try (var index = SmallIndex.of(Metrics.damerau(), "ac", "abc")) {
      assertEquals("ac@1.0 abc@2.0", index.distances(index.range("ca", 2), "ca"));
    }
    try (var index = SmallIndex.of(Metrics.levenshtein(), "ab")) {
      assertEquals("ab", index.names(index.range("a" + Character.toString(0x20BB7), 1)));
    }
  }

  public void testFilteredKnnDoesNotRunShort() throws IOException {
    try (var index = SmallIndex.points(1000)) {
      Query multiples = SmallIndex.named("0", "250", "500", "750");
      assertEquals("0 250 500", index.names(index.knn("1", 3, multiples)));
    }
  }

  public void testKIsForTheWholeIndex() throws IOException {
    try (var even = SmallIndex.of(LINE, "0", "2", "4");
        var odd = SmallIndex.of(LINE, "1", "3", "5");
        var both =
            new MultiReader(even.searcher().getIndexReader(), odd.searcher().getIndexReader())) {
      IndexSearcher searcher = newSearcher(both);
      ScoreDoc[] hits = searcher.search(even.knn("0", 2), 10).scoreDocs;
      assertArrayEquals(new int[] {0, 3}, Arrays.stream(hits).mapToInt(hit -> hit.doc).toArray());
      assertEquals(2, searcher.count(even.knn("0", 2)));
    }
  }

  public void testPagingOverTies() throws IOException {
    try (var index = new SmallIndex<>(LINE).add("d", "2").add("c", "1")) {
      index.writer.flush();
      index.add("b", "-1").add("a", "1");
      assertEquals(List.of("a", "b", "c", "d"), pages(index));
      index.writer.forceMerge(1);
      assertEquals(List.of("a", "b", "c", "d"), pages(index));
      assertEquals("a b", index.names(index.knn("0", 2).withTieBreak("name")));
      assertEquals("b c", index.names(index.knn("0", 2)));
    }
  }

  private static List<String> pages(SmallIndex<?> index) throws IOException {
    IndexSearcher searcher = index.searcher();
    Sort sort = SmallIndex.thenByName(index.distance("0").getSortField(false));
    List<String> names = new ArrayList<>();
    ScoreDoc[] page = searcher.search(index.knn("0", 4), 1, sort).scoreDocs;
    while (page.length > 0) {
      names.add(SmallIndex.name(page[0]));
      page = searcher.searchAfter(page[0], index.knn("0", 4), 1, sort).scoreDocs;
    }
    return names;
  }

  public void testSeveralValues() throws IOException {
    try (var index = new SmallIndex<>(LINE).add("A", "1", "2", "3").add("B", "10").add("C", "20")) {
      assertEquals("A@1.0 B@10.0", index.distances(index.knn("0", 2), "0"));
      assertEquals(1, index.searcher().count(index.range("0", 5)));
    }
  }

  public void testMissingValueSortsLast() throws IOException {
    try (var index = new SmallIndex<>(LINE).add("A").add("B", "5")) {
      index.writer.flush();
      index.add("C");
      assertEquals("B@5.0 A@Infinity C@Infinity", index.distances(ALL, "0"));
      assertEquals("B", index.names(index.range("0", Double.POSITIVE_INFINITY)));
    }
  }

  public void testLargeResults() throws IOException {
    try (var index = SmallIndex.points(20_000)) {
      IndexSearcher searcher = index.searcher();
      assertEquals(15_000, searcher.count(index.range("0", 14_999)));
      assertEquals(15_000, searcher.search(index.range("0", 14_999), 20_000).scoreDocs.length);
      assertEquals(20_000, searcher.count(index.knn("0", Integer.MAX_VALUE)));
    }
  }

  public void testOwnDistance() throws IOException {
    try (var index = SmallIndex.of(new ClockMetric(), "1", "12", "20")) {
      assertEquals("1@2.0 20@3.0", index.distances(index.knn("23", 2), "23"));
    }
  }

  public void testReRanking() throws IOException {
    try (var index = new SmallIndex<>(LINE).add("90", "90").add("80", "80").add("1", "1")) {
      IndexSearcher searcher = index.searcher();
      ScoreDoc[] hits =
          new SortRescorer(new Sort(index.distance("0").getSortField(false)))
              .rescore(searcher, searcher.search(SmallIndex.named("90", "80"), 2), 2)
              .scoreDocs;
      assertEquals(
          List.of(80.0, 90.0), Arrays.stream(hits).map(h -> ((FieldDoc) h).fields[0]).toList());
    }
  }

  public void testSimilarityBoundary() throws IOException {
    Metric<byte[]> metric = Metrics.tanimoto(16);
    try (var index = new SmallIndex<>(metric).add("A", "ff80").add("B", "ff00").add("C", "fe00")) {
      byte[] query = metric.parse("ffc0");
      assertEquals("A", index.names(MetricRangeQuery.minSimilarity(FIELD, metric, query, 0.9)));
      assertEquals("A B", index.names(MetricRangeQuery.minSimilarity(FIELD, metric, query, 0.8)));
      assertEquals("A B C", index.names(index.range("ffc0", 0.3)));
    }
  }

  public void testEmptySets() throws IOException {
    try (var index = new SmallIndex<>(Metrics.jaccard()).add("A", "").add("B", "5")) {
      assertEquals("A@0.0 B@1.0", index.distances(index.knn("", 2), ""));
    }
  }

  public void testMassesOfDuplicates() throws IOException {
    try (var index = new SmallIndex<>(LINE)) {
      var document = index.document("same", "7");
      for (int i = 0; i < 200_000; i++) {
        index.writer.addDocument(document);
      }
      index.add("near", "8").add("far", "80");
      IndexSearcher searcher = index.searcher();
      assertEquals(200_000, searcher.count(index.range("7", 0)));
      assertEquals("same same", index.names(index.knn("7", 2).withTieBreak("name")));
      SearchStats stats = new SearchStats();
      List<int[]> groups = new MetricDuplicates(FIELD, LINE, 1).withStats(stats).groups(searcher);
      assertEquals(List.of(200_001), groups.stream().map(group -> group.length).toList());
      assertEquals(3, stats.segmentsWalked());
    }
  }

  public void testAllDistancesEqual() throws IOException {
    try (var index = new SmallIndex<>(Metrics.jaccard())) {
      for (int i = 0; i < 20_000; i++) {
        index.add("t" + i, "t" + i);
      }
      assertEquals("t777@0.0 t0@1.0 t1@1.0", index.distances(index.knn("t777", 3), "t777"));
    }
  }

  public void testDuplicatesStayApart() throws IOException {
    try (var index = new SmallIndex<>(Metrics.hamming(64)).add("A", ZERO).add("B", ZERO)) {
      assertEquals("A B", index.names(index.range(ZERO, 0)));
      index.delete("A");
      assertEquals("B", index.names(index.range(ZERO, 0)));
      assertEquals("B", index.names(index.knn(ZERO, 1)));
    }
  }

  public void testRoundingAtTheRadius() throws IOException {
    try (var index = SmallIndex.of(Metrics.euclidean(2), "0,0", "4,4")) {
      assertEquals("4,4", index.names(index.range("3,3", 1.4142135623730951)));
    }
  }

  public void testQueryOnAPivot() throws IOException {
    try (var index = SmallIndex.of(LINE, "0", "10", "30")) {
      assertEquals("0 10 30", index.names(index.knn("0", 5)));
      assertEquals("10 0 30", index.names(index.knn("10", 5)));
      assertEquals("30 10 0", index.names(index.knn("30", 5)));
    }
  }

  public void testDeletedPivots() throws IOException {
    try (var index = SmallIndex.points(100)) {
      index.writer.flush();
      for (int point = 0; point < 100; point += 2) {
        index.delete(Integer.toString(point));
      }
      assertEquals("1 3 5", index.names(index.knn("0", 3)));
      index.writer.forceMerge(1);
      assertEquals("1 3 5", index.names(index.knn("0", 3)));
    }
  }

  public void testAntimeridian() throws IOException {
    try (var index = SmallIndex.of(Metrics.haversine(), "0,-179.9", "0,-180", "0,0")) {
      assertEquals("0,-180", index.names(index.range("0,180", 0)));
      assertEquals("0,-180 0,-179.9", index.names(index.range("0,179.9", 22_240)));
      assertEquals("0,-180", index.names(index.range("0,179.9", 22_238)));
    }
  }
}
