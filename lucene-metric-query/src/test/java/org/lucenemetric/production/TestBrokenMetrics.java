package org.lucenemetric.production;

import static org.lucenemetric.production.Corpus.FIELD;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.Rethrow;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IORunnable;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.fixtures.ClockMetric;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.sprawl.Layout;

/** A user's metric that is missing or misbehaves costs the sprawl, never the writer or a value. */
public class TestBrokenMetrics extends ProductionTestCase {
  private static final int DOCS = 150;

  private final ScriptedMetric metric = new ScriptedMetric();

  public void testDistanceThrows() throws IOException {
    for (Throwable thrown :
        List.of(
            new IllegalArgumentException("oops"),
            new IOException("oops"),
            new Error("oops"),
            new NoClassDefFoundError("oops"),
            new StackOverflowError("oops"))) {
      checkSurvives(() -> failAfterSomeCalls((a, b) -> raise(thrown)), "oops");
    }
  }

  public void testDecodeThrows() throws IOException {
    checkSurvives(() -> ScriptedMetric.onDecode = () -> raise(new IOException("oops")), "oops");
  }

  public void testNotADistance() throws IOException {
    checkSurvives(() -> failAfterSomeCalls((a, b) -> Double.NaN), "NaN");
    checkSurvives(() -> failAfterSomeCalls((a, b) -> -1), "-1.0");
    checkSurvives(() -> failAfterSomeCalls((a, b) -> Double.POSITIVE_INFINITY), "infinity");
  }

  private static double raise(Throwable thrown) {
    Rethrow.rethrow(thrown);
    throw new AssertionError();
  }

  private static void failAfterSomeCalls(DoubleBinaryOperator failure) {
    long last = ScriptedMetric.CALLS.get() + random().nextInt(DOCS / 2);
    ScriptedMetric.distance =
        (a, b) -> ScriptedMetric.CALLS.get() > last ? failure.applyAsDouble(a, b) : Math.abs(a - b);
  }

  private void checkSurvives(Runnable sabotage, String reason) throws IOException {
    checkSurvives(
        metric,
        step -> {
          sabotage.run();
          step.run();
          ScriptedMetric.behave();
        },
        reason);
  }

  public void testMissingJar() throws IOException {
    checkSurvives(metric, this::withoutJar, "unknown metric");
  }

  public void testLookupThrows() throws IOException {
    for (Throwable thrown : List.of(new IllegalArgumentException(""), new ArithmeticException())) {
      checkSurvives(
          new ScriptedMetric("scripted:1"),
          step -> {
            // A fresh class loader, which has not found the metric yet.
            withoutJar(() -> {});
            ScriptedMetric.onLookup = () -> raise(thrown);
            step.run();
            ScriptedMetric.behave();
          },
          thrown.getClass().getName());
    }
  }

  /** Breaks a flush and then a merge, and at last lets a merge mend the field. */
  private void checkSurvives(ScriptedMetric used, IOConsumer<IORunnable> whileBroken, String reason)
      throws IOException {
    Corpus<Double> corpus = used.corpus(Corpus.anyLayout(random()));
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config())) {
      corpus.add(writer, 0, DOCS);
      whileBroken.accept(writer::commit);
      assertValuesOnly(directory, corpus, DOCS, reason);

      corpus.add(writer, DOCS, 2 * DOCS);
      writer.commit();
      whileBroken.accept(() -> writer.forceMerge(1));
      writer.commit();
      assertValuesOnly(directory, corpus, 2 * DOCS, reason);

      corpus.add(writer, 2 * DOCS, 3 * DOCS);
      writer.forceMerge(1);
      assertHolds(corpus, Corpus.range(0, 3 * DOCS), writer);
    }
  }

  private void assertValuesOnly(Directory directory, Corpus<?> corpus, int docs, String reason)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(docs, reader.numDocs());
      assertMentions(
          SprawlInfo.of(getOnlyLeafReader(reader), FIELD).whyNoSprawl(), "scripted", reason);
      corpus.assertScanned(corpus.assertExact(reader, random()));
    }
    assertMentions(warnings.remove(0), "'" + FIELD + "'", "scripted", reason);
    assertEquals(List.of(), warnings);
    Corpus.assertNoTemporaryFiles(directory);
  }

  /** No search can be exact with such a function, but every build must end and keep the values. */
  public void testDistanceThatIsNoise() throws IOException {
    Random noise = new Random(random().nextLong());
    for (String layout : Layout.names()) {
      Corpus<Double> corpus = metric.corpus(Layout.forName(layout));
      ScriptedMetric.distance =
          (a, b) -> noise.nextInt(4) * Math.scalb(1.0, noise.nextInt(-1074, 1022));
      try (Directory directory = newDirectory()) {
        try (IndexWriter writer = new IndexWriter(directory, config())) {
          corpus.add(writer, 0, 2 * DOCS);
        }
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
          corpus.assertValuesKept(reader);
        }
      }
    }
  }

  public void testQueriesNameTheMetric() throws IOException {
    try (Directory directory = newDirectory()) {
      index(directory, config(), metric.corpus(Corpus.anyLayout(random())), 0, DOCS);
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        withoutJar(
            () ->
                assertRefused(() -> MetricField.metricOf(reader, FIELD), "scripted", "class path"));

        ThrowingRunnable search =
            () -> new IndexSearcher(reader).count(new MetricRangeQuery(FIELD, metric, 500.0, 50));
        ScriptedMetric.distance = (a, b) -> raise(new IOException("oops"));
        assertMentions(
            expectThrows(IllegalStateException.class, search).getMessage(), "scripted", "oops");

        ScriptedMetric.behave();
        ScriptedMetric.absoluteError = Double.NaN;
        assertMentions(
            expectThrows(IllegalStateException.class, search).getMessage(),
            "scripted",
            "absolute error");
      }
    }
  }

  /** The clock has only the abstract methods, and checks its values only when it parses them. */
  public void testValueThatParseRefusesNeverReachesTheIndex() {
    ClockMetric clock = new ClockMetric();
    assertRefused(() -> new MetricField(FIELD, clock, 25.0), FIELD, "0 to 24", "25.0");
    assertRefused(() -> new MetricRangeQuery(FIELD, clock, Double.NaN, 1), "0 to 24", "NaN");
  }

  public void testFieldRefusesMetricThatAFlushWouldNotFind() {
    assertRefused(() -> new MetricField(FIELD, new ScriptedMetric("unlisted"), 1.0), "unlisted");
    for (String borrowed : List.of("euclidean:5", "clock")) {
      assertRefused(
          () -> new MetricField(FIELD, new ScriptedMetric(borrowed), 1.0),
          borrowed,
          "ScriptedMetric");
    }
  }
}
