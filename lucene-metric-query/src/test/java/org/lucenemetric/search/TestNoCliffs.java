package org.lucenemetric.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryRescorer;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.Costs;

/** Cases in which a fixed rule would cost many times the simple way. They count distance calls. */
public class TestNoCliffs extends LuceneTestCase {
  private static final int SIZE = 20_000;
  private static final int[] TERM_SIZES = {1, 20, 81, 82, 200, 1000, 5000};
  private static final double FAR = Double.POSITIVE_INFINITY;
  private static final Metric<String> EDITS = Metrics.levenshtein();

  private static SmallIndex<String> dna;
  private static List<String> reads;

  @BeforeClass
  public static void indexReads() throws IOException {
    dna = new SmallIndex<>(EDITS);
    reads = Stream.generate(TestNoCliffs::read).limit(SIZE).toList();
    for (int doc = 0; doc < SIZE; doc++) {
      Document document = dna.document("read", reads.get(doc));
      for (int size : TERM_SIZES) {
        if (doc < size) {
          document.add(new StringField("first", "" + size, Field.Store.NO));
        }
        if (isSpread(doc, size)) {
          document.add(new StringField("spread", "" + size, Field.Store.NO));
        }
      }
      dna.writer.addDocument(document);
    }
  }

  @AfterClass
  public static void closeIndex() throws IOException {
    dna.close();
    dna = null;
    reads = null;
  }

  private static String read() {
    return random()
        .ints(40, 0, 4)
        .mapToObj(i -> "ACGT".substring(i, i + 1))
        .collect(Collectors.joining());
  }

  private static boolean isSpread(int doc, int size) {
    return doc % (SIZE / size) == 0 && doc / (SIZE / size) < size;
  }

  public void testRangeThatPrunesLittleFollowsATerm() throws IOException {
    String query = read();
    int[] near =
        IntStream.range(0, SIZE)
            .filter(doc -> EDITS.distance(query, reads.get(doc)) <= 18)
            .toArray();
    for (int size : TERM_SIZES) {
      for (String field : List.of("first", "spread")) {
        for (Occur occur : List.of(Occur.MUST, Occur.FILTER)) {
          SearchStats stats = new SearchStats();
          Query both =
              new BooleanQuery.Builder()
                  .add(dna.range(query, 18).withStats(stats), occur)
                  .add(new TermQuery(new Term(field, "" + size)), Occur.MUST)
                  .build();
          IntPredicate hasTerm = doc -> field.equals("first") ? doc < size : isSpread(doc, size);
          assertArrayEquals(
              Arrays.stream(near).filter(hasTerm).toArray(),
              Arrays.stream(dna.searcher().search(both, SIZE).scoreDocs)
                  .mapToInt(hit -> hit.doc)
                  .sorted()
                  .toArray());
          assertTrue(both + ": " + stats, stats.distanceCalls() <= 3L * size);
        }
      }
    }
  }

  public void testRescoringMeasuresOnlyThePage() throws IOException {
    String query = read();
    IndexSearcher searcher = dna.searcher();
    for (String field : List.of("first", "spread")) {
      SearchStats stats = new SearchStats();
      TopDocs page =
          searcher.search(new ConstantScoreQuery(new TermQuery(new Term(field, "200"))), 200);
      TopDocs rescored =
          QueryRescorer.rescore(searcher, page, dna.range(query, FAR).withStats(stats), 1, 200);
      for (ScoreDoc hit : rescored.scoreDocs) {
        assertEquals(1 + 1 / (1 + EDITS.distance(query, reads.get(hit.doc))), hit.score, 1e-6);
      }
      assertEquals(200, stats.distanceCalls());
    }
  }

  public void testCostIsNearTheNumberOfMatches() throws IOException {
    IndexSearcher searcher = dna.searcher();
    LeafReaderContext leaf = searcher.getLeafContexts().get(0);
    for (ScoreMode mode : ScoreMode.values()) {
      Weight all = searcher.createWeight(dna.range(read(), FAR), mode, 1);
      assertEquals(SIZE, all.scorerSupplier(leaf).cost(), SIZE / 2);
      long iterated = all.scorer(leaf).iterator().cost();
      assertTrue(mode + ": " + iterated, iterated > SIZE / 3 && iterated < 3 * SIZE);
      Weight few = searcher.createWeight(dna.range(reads.get(0), 1), mode, 1);
      assertTrue(few.scorerSupplier(leaf).cost() < SIZE / 200);
    }
  }

  /** Every point outside the filter is nearer than any inside it. */
  public void testFarFilterMeasuresFewOfItsDocuments() throws IOException {
    try (var line = new SmallIndex<>(SmallIndex.LINE)) {
      for (int doc = 0; doc < SIZE; doc++) {
        int point = (int) (doc * 7919L % SIZE);
        line.add(point >= SIZE - 2000 ? "far" : "near", "" + point);
      }
      SearchStats stats = new SearchStats();
      Query nearest = line.knn("0", 2, SmallIndex.named("far")).withStats(stats);
      Query rewritten = line.searcher().rewrite(nearest);
      assertEquals(
          "far@18000.0 far@18001.0",
          line.distances(line.knn("0", 2, SmallIndex.named("far")), "0"));
      assertTrue(rewritten + ": " + stats, stats.distanceCalls() < 200);
      assertTrue(stats.counts.cost().sum() < 2000 * Costs.CACHE_MISS);
    }
  }

  /** The copies are joined in one pass, and no search of a near value reads them again. */
  public void testCopiesCostGroupsNoMoreThanOneDoes() throws IOException {
    assertEquals(costOfGroups(1), costOfGroups(20_000), costOfGroups(1) / 10);
  }

  private static double costOfGroups(int copies) throws IOException {
    try (var index = new SmallIndex<>(Metrics.hamming(64))) {
      for (int bit = 0; bit < 64; bit++) {
        index.add("near", String.format(Locale.ROOT, "%016x", 1L << bit));
      }
      for (int copy = 0; copy < copies; copy++) {
        index.add("copy", "0".repeat(16));
      }
      SearchStats stats = new SearchStats();
      List<int[]> groups =
          new MetricDuplicates(SmallIndex.FIELD, Metrics.hamming(64), 1)
              .withStats(stats)
              .groups(index.searcher());
      assertEquals(List.of(64 + copies), groups.stream().map(group -> group.length).toList());
      return stats.counts.cost().sum();
    }
  }

  /**
   * No set shares a token with the query, so counting bounds every one at the greatest distance.
   */
  public void testCountingThatPrunesNothingGivesWayToTheFilter() throws IOException {
    try (var index = new SmallIndex<>(Metrics.jaccard())) {
      for (int doc = 0; doc < SIZE; doc++) {
        index.add(doc % 40 == 39 ? "few" : "most", "a" + doc % 997 + " b" + doc % 991);
      }
      SearchStats stats = new SearchStats();
      Query nearest = index.knn("a1 z", 10, SmallIndex.named("few")).withStats(stats);
      assertEquals(10, index.searcher().count(nearest));
      assertTrue(stats.counts.cost().sum() < SIZE * Costs.BOUND);
      assertEquals(stats.toString(), 1, stats.segmentsVerified());
    }
  }
}
