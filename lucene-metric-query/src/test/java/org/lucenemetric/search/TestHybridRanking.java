package org.lucenemetric.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.TotalHits;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.NamedThreadFactory;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/**
 * Text and several distances in one query. The same documents under the stock codec, which is
 * scanned and never skips, give the right answers.
 */
public class TestHybridRanking extends LuceneTestCase {
  private static final int SIZE = 16_000;
  private static final double FAR = Double.POSITIVE_INFINITY;
  private static final Metric<float[]> VECTORS = Metrics.euclidean(4);
  private static DirectoryReader indexed;
  private static DirectoryReader scanned;

  private final SearchStats stats = new SearchStats();

  @BeforeClass
  public static void index() throws IOException {
    List<Document> documents = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      Document document = new Document();
      document.add(new StringField("id", Integer.toString(i), Field.Store.NO));
      document.add(new NumericDocValuesField("band", i % 3));
      for (int words = TestUtil.nextInt(random(), 1, 5); words > 0; words--) {
        document.add(new TextField("text", word(), Field.Store.NO));
      }
      for (int names = random().nextInt(3); names > 0; names--) {
        document.add(new MetricField("name", Metrics.levenshtein(), name()));
      }
      document.add(new MetricField("place", Metrics.haversine(), place()));
      // Sorted values are the hard case: the page fills with good hits late, or at once.
      document.add(new MetricField("rising", VECTORS, new float[] {i / (float) SIZE, 0, 0, 0}));
      if (i % 5 != 0) {
        document.add(new MetricField("vector", VECTORS, vector()));
      }
      documents.add(document);
    }
    indexed = write(documents, SmallIndex.metricCodec());
    scanned = write(documents, TestUtil.getDefaultCodec());
  }

  private static DirectoryReader write(List<Document> documents, Codec codec) throws IOException {
    var config = new IndexWriterConfig().setCodec(codec).setMergePolicy(NoMergePolicy.INSTANCE);
    config.setRAMBufferSizeMB(128).setMaxBufferedDocs(SIZE * 7 / 8);
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (Document document : documents) {
        writer.addDocument(document);
      }
      for (int id = 0; id < SIZE; id += 41) {
        writer.deleteDocuments(new Term("id", Integer.toString(id)));
      }
      return DirectoryReader.open(writer);
    }
  }

  @AfterClass
  public static void close() throws IOException {
    IOUtils.close(indexed, scanned);
    indexed = null;
    scanned = null;
  }

  private static String word() {
    return "w" + (int) Math.pow(300, random().nextDouble());
  }

  private static String name() {
    return TestUtil.randomSimpleStringRange(random(), 'a', 'h', 9);
  }

  private static LatLon place() {
    return new LatLon(random().nextDouble(-60, 60), random().nextDouble(-180, 180));
  }

  private static float[] vector() {
    Random random = random();
    return new float[] {
      random.nextFloat(), random.nextFloat(), random.nextFloat(), random.nextFloat()
    };
  }

  private static Query text(String word) {
    return new TermQuery(new Term("text", word));
  }

  private Query nearPlace(double radius) {
    return new MetricRangeQuery("place", Metrics.haversine(), place(), radius)
        .withScale(2e5)
        .withStats(stats);
  }

  private Query randomDistance() {
    double share = random().nextBoolean() ? FAR : random().nextDouble();
    return switch (random().nextInt(5)) {
      case 0 -> new MetricRangeQuery("name", Metrics.levenshtein(), name(), Math.floor(9 * share));
      case 1 -> new MetricRangeQuery("vector", VECTORS, vector(), share).withScale(0.1);
      case 2 ->
          new MetricRangeQuery(
                  "rising", VECTORS, new float[] {random().nextFloat(), 0, 0, 0}, share)
              .withScale(0.1);
      case 3 -> MetricAmbitQuery.ellipse("vector", VECTORS, vector(), vector(), 3 * share);
      default -> nearPlace(2e7 * share);
    };
  }

  private Query randomTree(int depth) {
    if (depth == 0 || random().nextInt(4) == 0) {
      Query leaf = random().nextInt(3) == 0 ? text(word()) : randomDistance();
      return new BoostQuery(leaf, TestUtil.nextInt(random(), 1, 12));
    }
    List<Query> clauses = new ArrayList<>();
    for (int i = TestUtil.nextInt(random(), 2, 3); i > 0; i--) {
      clauses.add(randomTree(depth - 1));
    }
    if (random().nextInt(4) == 0) {
      return new DisjunctionMaxQuery(clauses, random().nextBoolean() ? 0 : 0.25f);
    }
    BooleanQuery.Builder builder = new BooleanQuery.Builder();
    if (random().nextBoolean()) {
      clauses.forEach(
          clause -> builder.add(clause, RandomPicks.randomFrom(random(), Occur.values())));
    } else {
      clauses.forEach(clause -> builder.add(clause, Occur.SHOULD));
    }
    return builder.setMinimumNumberShouldMatch(random().nextInt(6) == 0 ? 2 : 0).build();
  }

  /**
   * That check expects more than Lucene's own scorers promise in two cases. A plain maximum lets
   * each clause skip on its own, so a hit that cannot compete may get the score of a lesser clause.
   * And with a least number of clauses to match, the first phase depends on the score mode.
   */
  private static boolean suitsCheckTopScores(Query query) {
    boolean[] found = {false};
    query.visit(
        new QueryVisitor() {
          @Override
          public QueryVisitor getSubVisitor(Occur occur, Query parent) {
            found[0] |=
                parent instanceof DisjunctionMaxQuery max && max.getTieBreakerMultiplier() == 0;
            found[0] |=
                parent instanceof BooleanQuery bool && bool.getMinimumNumberShouldMatch() > 1;
            return this;
          }
        });
    return !found[0];
  }

  private static Query anyOf(Query... clauses) {
    BooleanQuery.Builder builder = new BooleanQuery.Builder();
    Arrays.stream(clauses).forEach(clause -> builder.add(clause, Occur.SHOULD));
    return builder.build();
  }

  private static IndexSearcher plain(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  public void testRandomTrees() throws IOException {
    IndexSearcher searcher = newSearcher(indexed, false);
    searcher.setSimilarity(IndexSearcher.getDefaultSimilarity());
    searcher.setQueryCache(null);
    for (int round = atLeast(15); round > 0; round--) {
      Query query = randomTree(TestUtil.nextInt(random(), 1, 2));
      Pages.assertPages(Pages.all(plain(scanned), query, null), searcher, query, null);
      if (suitsCheckTopScores(query)) {
        TopScores.check(random(), query, searcher);
      }
    }
  }

  public void testSortsOfRandomTrees() throws IOException {
    IndexSearcher searcher = newSearcher(indexed, false);
    searcher.setSimilarity(IndexSearcher.getDefaultSimilarity());
    for (int round = atLeast(6); round > 0; round--) {
      Query query = randomTree(1);
      MetricDistance name = new MetricDistance("name", Metrics.levenshtein(), name());
      MetricDistance vector =
          new MetricDistance(random().nextBoolean() ? "vector" : "rising", VECTORS, vector());
      List<SortField> fields = new ArrayList<>();
      fields.add(name.getSortField(false));
      fields.add(vector.getSortField(false));
      fields.add(
          random().nextBoolean()
              ? SortField.FIELD_SCORE
              : new SortField("band", SortField.Type.LONG));
      Collections.shuffle(fields, random());
      Sort sort =
          new Sort(fields.subList(0, TestUtil.nextInt(random(), 1, 3)).toArray(SortField[]::new));
      Pages.assertPages(Pages.all(plain(scanned), query, sort), searcher, query, sort);
    }
  }

  /**
   * Asserts that first pages are right, and on average measure at most a share of the documents.
   */
  private void assertCheapPages(Supplier<Query> queries, Supplier<Sort> sorts, double share)
      throws IOException {
    int rounds = 6;
    List<Query> asked = Stream.generate(queries).limit(rounds).toList();
    List<Sort> sorted = Stream.generate(sorts).limit(rounds).toList();
    List<ScoreDoc[]> pages = new ArrayList<>();
    for (int i = 0; i < rounds; i++) {
      pages.add(Pages.page(plain(indexed), asked.get(i), sorted.get(i), null, 10, 100));
    }
    assertTrue(stats.toString(), stats.segmentsWalked() > 0 && stats.segmentsScanned() == 0);
    assertTrue(stats.toString(), stats.distanceCalls() < share * SIZE * rounds);
    for (int i = 0; i < rounds; i++) {
      ScoreDoc[] expected =
          Pages.page(plain(scanned), asked.get(i), sorted.get(i), null, 10, Integer.MAX_VALUE);
      assertEquals(Pages.describe(expected), Pages.describe(pages.get(i)));
    }
  }

  private Sort nearestPlace() {
    return new Sort(
        new MetricDistance("place", Metrics.haversine(), place())
            .withStats(stats)
            .getSortField(false));
  }

  public void testFirstPageByScoreIsCheap() throws IOException {
    assertCheapPages(() -> nearPlace(FAR), () -> null, 0.15);
  }

  public void testFirstPageOfAWideRadiusIsCheap() throws IOException {
    assertCheapPages(() -> nearPlace(1.7e7), () -> null, 0.2);
  }

  public void testFirstPageOfADisjunctionIsCheap() throws IOException {
    assertCheapPages(() -> anyOf(new BoostQuery(nearPlace(FAR), 5), text("w5")), () -> null, 0.4);
  }

  public void testFirstPageOfASortIsCheap() throws IOException {
    assertCheapPages(MatchAllDocsQuery::new, this::nearestPlace, 0.15);
  }

  public void testSortSkipsVisitsOrElseCountsExactly() throws IOException {
    Sort sort = nearestPlace();
    Query all = new MatchAllDocsQuery();
    TotalHits counted =
        plain(indexed)
            .search(all, new TopFieldCollectorManager(sort, 10, Integer.MAX_VALUE))
            .totalHits;
    assertEquals(new TotalHits(indexed.numDocs(), TotalHits.Relation.EQUAL_TO), counted);
    assertTrue(stats.toString(), stats.distanceCalls() < SIZE / 4);
    String visited = plain(indexed).search(all, 10, sort).totalHits.toString();
    assertTrue(visited, Integer.parseInt(visited.replace("+ hits", "")) < SIZE / 2);
  }

  public void testLeadingTextSparesTheRestWhenEveryHitIsCounted() throws IOException {
    Query query =
        new BooleanQuery.Builder()
            .add(text("w2"), Occur.MUST)
            .add(nearPlace(FAR), Occur.SHOULD)
            .build();
    Pages.all(plain(indexed), query, null);
    assertTrue(stats.toString(), stats.distanceCalls() <= indexed.docFreq(new Term("text", "w2")));
  }

  public void testNamePlaceAndEmbeddingAtOnce() throws IOException {
    Supplier<Query> queries =
        () ->
            anyOf(
                new BoostQuery(
                    new MetricRangeQuery("name", Metrics.levenshtein(), name(), FAR)
                        .withStats(stats),
                    2),
                new BoostQuery(nearPlace(FAR), 6),
                new MetricRangeQuery("vector", VECTORS, vector(), FAR)
                    .withScale(0.1)
                    .withStats(stats));
    assertCheapPages(queries, () -> null, 1.5); // measuring everything takes 2.8
  }

  public void testSlicesOfASegmentShareItsWalks() throws Exception {
    Method slices =
        Arrays.stream(IndexSearcher.class.getMethods())
            .filter(method -> method.getName().equals("slices") && method.getParameterCount() == 4)
            .findAny()
            .orElse(null);
    assumeTrue("only Lucene 10 cuts segments into slices", slices != null);
    var cut = (IndexSearcher.LeafSlice[]) slices.invoke(null, indexed.leaves(), SIZE / 4, 1, true);
    assertTrue(cut.length > indexed.leaves().size());
    ExecutorService threads = Executors.newFixedThreadPool(3, new NamedThreadFactory("slices"));
    try {
      IndexSearcher sliced =
          new IndexSearcher(indexed, threads) {
            @Override
            protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
              return cut;
            }
          };
      sliced.setQueryCache(null);
      Query narrow = nearPlace(1e6);
      int count = sliced.count(narrow);
      assertEquals(2, stats.segmentsWalked());
      assertEquals(count, Pages.all(sliced, narrow, null).length);
      assertEquals(4, stats.segmentsWalked());
      Pages.page(sliced, nearPlace(FAR), null, null, 10, 100);
      assertTrue(stats.toString(), stats.segmentsWalked() <= 7);
      assertEquals(count, plain(scanned).count(narrow));
      for (int round = 0; round < 4; round++) {
        Query query = randomTree(1);
        Pages.assertPages(Pages.all(plain(scanned), query, null), sliced, query, null);
        Sort sort =
            new Sort(new MetricDistance("name", Metrics.levenshtein(), name()).getSortField(false));
        Pages.assertPages(Pages.all(plain(scanned), query, sort), sliced, query, sort);
      }
    } finally {
      TestUtil.shutdownExecutorService(threads);
    }
  }
}
