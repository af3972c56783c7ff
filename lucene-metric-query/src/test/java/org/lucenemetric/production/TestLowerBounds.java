package org.lucenemetric.production;

import static org.lucenemetric.production.Corpus.FIELD;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.Rethrow;
import org.lucenemetric.codec.IndexRewriter;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.metric.LowerBound;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricAmbitQuery;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.sprawl.Layout;

/**
 * A metric can gain, change and lose a lower bound, and its bound can fail, with no wrong answer.
 */
public class TestLowerBounds extends ProductionTestCase {
  private static final int DOCS = 300;

  private final ScriptedMetric metric = new ScriptedMetric();

  /** Gives the metric a distance that breaks the triangle inequality, but is above |a - b|. */
  @Override
  public void setUp() throws Exception {
    super.setUp();
    ScriptedMetric.distance = (a, b) -> Math.abs(a - b) * (1 + Math.abs(a - b));
    ScriptedMetric.absoluteError = 1e-3; // the images are floats
  }

  private static void boundBy(IntFunction<Metric<float[]>> builtIn, DoubleUnaryOperator map) {
    ScriptedMetric.bound =
        () -> LowerBound.of(builtIn.apply(1), x -> new float[] {(float) map.applyAsDouble(x)}, 1);
  }

  public void testSegmentsOfAnotherBoundAreScannedUntilRewritten() throws IOException {
    Corpus<Double> corpus = metric.corpus(Corpus.anyLayout(random()));
    try (Directory directory = newDirectory()) {
      index(directory, config(), corpus, 0, DOCS);
      boundBy(Metrics::euclidean, x -> x);
      assertScannedUntilRewritten(directory, corpus);
      boundBy(Metrics::manhattan, x -> x);
      assertScannedUntilRewritten(directory, corpus);
      boundBy(Metrics::manhattan, x -> -x);
      assertScannedUntilRewritten(directory, corpus);
      ScriptedMetric.behave();
      assertScannedUntilRewritten(directory, corpus);
    }
  }

  private static void assertScannedUntilRewritten(Directory directory, Corpus<?> corpus)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      corpus.assertScanned(corpus.assertExact(reader, random()));
    }
    IndexRewriter.rewrite(directory, config());
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      corpus.assertHolds(reader, Corpus.range(0, DOCS), random());
      for (LeafReaderContext leaf : reader.leaves()) {
        SprawlInfo.of(leaf.reader(), FIELD).checkResponsibility();
      }
    }
  }

  public void testFailingMapCostsOnlyTheSprawl() throws IOException {
    checkSurvives(() -> boundBy(Metrics::euclidean, x -> x < 900 ? x : raise()), "oops");
    checkSurvives(() -> boundBy(Metrics::euclidean, x -> x < 900 ? x : Double.NaN), "finite");
    checkSurvives(
        () -> ScriptedMetric.bound = () -> LowerBound.of(Metrics.osa(), x -> "", raise()), "oops");
  }

  private static double raise() {
    Rethrow.rethrow(new IOException("oops"));
    throw new AssertionError();
  }

  /** Breaks a flush and a merge, and then lets a merge mend the field. */
  private void checkSurvives(Runnable sabotage, String reason) throws IOException {
    Corpus<Double> corpus = metric.corpus(Layout.AUTO);
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config())) {
      sabotage.run();
      corpus.add(writer, 0, DOCS);
      writer.commit();
      corpus.add(writer, DOCS, 2 * DOCS);
      writer.forceMerge(1);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertMentions(
            SprawlInfo.of(getOnlyLeafReader(reader), FIELD).whyNoSprawl(),
            "scripted",
            "lower bound",
            reason);
        corpus.assertScanned(corpus.assertExact(reader, random()));
      }
      boundBy(Metrics::euclidean, x -> x);
      corpus.add(writer, 2 * DOCS, 3 * DOCS);
      writer.forceMerge(1);
      assertHolds(corpus, Corpus.range(0, 3 * DOCS), writer);
      writer.commit();
      Corpus.assertNoTemporaryFiles(directory);
    }
  }

  public void testOnlyWhatTheBoundLeavesIsMeasured() throws IOException {
    boundBy(Metrics::euclidean, x -> x <= 1000 ? x : raise());
    try (Directory directory = newDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, config())) {
        long before = ScriptedMetric.CALLS.get();
        metric.corpus(Layout.AUTO).add(writer, 0, 5000);
        writer.forceMerge(1);
        assertEquals("a build calls only the bound", before, ScriptedMetric.CALLS.get());
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        assertCallsAtMost(60, searcher, new MetricRangeQuery(FIELD, metric, 500.0, 3));
        assertCallsAtMost(300, searcher, new MetricKnnQuery(FIELD, metric, 500.0, 10));
        assertCallsAtMost(200, searcher, MetricAmbitQuery.ellipse(FIELD, metric, 500.0, 501.0, 8));
        AtomicLong decoded = new AtomicLong();
        ScriptedMetric.onDecode = decoded::incrementAndGet;
        assertEquals(0, searcher.count(new MetricRangeQuery(FIELD, metric, -9.0, 1)));
        assertTrue("only the first search tests stored images: " + decoded, decoded.get() < 8);
        // A query that the map refuses has no bound, but still an answer.
        assertEquals(3, searcher.count(new MetricKnnQuery(FIELD, metric, 2000.0, 3)));
      }
    }
  }

  private static void assertCallsAtMost(int most, IndexSearcher searcher, Query query)
      throws IOException {
    long before = ScriptedMetric.CALLS.get();
    assertTrue(searcher.count(query) > 0);
    long calls = ScriptedMetric.CALLS.get() - before;
    assertTrue(query + " took " + calls + " calls", calls <= most);
  }

  public void testBuildOfPivotsDecodesOnceForManyCalls() throws IOException {
    ScriptedMetric.behave();
    AtomicLong decoded = new AtomicLong();
    ScriptedMetric.onDecode = decoded::incrementAndGet;
    long before = ScriptedMetric.CALLS.get();
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config())) {
      metric.corpus(Layout.AUTO).add(writer, 0, 2000);
    }
    long calls = ScriptedMetric.CALLS.get() - before;
    assertTrue(decoded + " values decoded for " + calls + " calls", decoded.get() < calls / 10);
  }
}
