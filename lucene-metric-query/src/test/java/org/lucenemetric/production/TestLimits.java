package org.lucenemetric.production;

import static org.lucenemetric.production.Corpus.FIELD;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricAmbitQuery;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.sprawl.Layout;

/** The limits that the manual states: all works at each of them, and is refused just past it. */
public class TestLimits extends ProductionTestCase {
  private static final int MAX_BYTES = 32_762;
  private static final int MAX_DIMENSIONS = 8190;
  private static final int MAX_BITS = 8 * MAX_BYTES;
  private static final int MAX_FOCI = 64;

  public void testValueSize() throws IOException {
    assertEquals(MAX_BYTES, MetricField.MAX_VALUE_BYTES);
    Metric<Set<String>> sets = Metrics.jaccard();
    assertRefused(
        () -> new MetricField(FIELD, sets, Set.of("x".repeat(MAX_BYTES))), FIELD, "32762");

    Metric<String> edits = Metrics.levenshtein();
    String longest = "x".repeat(MAX_BYTES);
    assertRefused(() -> new MetricField(FIELD, edits, longest + "x"), FIELD, "32762");
    assertRefused(() -> new MetricRangeQuery(FIELD, edits, longest + "x", 1), "32762");
    check(
        new Corpus<>(
            edits, Layout.AUTO, key -> List.of(key == 7 ? longest : "x".repeat((int) key))));
  }

  public void testDimensions() throws IOException {
    assertRefused(() -> Metrics.euclidean(MAX_DIMENSIONS + 1), "8190", "8191");
    assertRefused(() -> Metrics.euclidean(0), "8190");
    check(
        Corpus.of(
            RandomValues.vectors(random(), Metrics.euclidean(MAX_DIMENSIONS), MAX_DIMENSIONS, true),
            Layout.AUTO));
  }

  public void testBits() throws IOException {
    assertRefused(() -> Metrics.hamming(MAX_BITS + 1), "262096", "262097");
    check(
        Corpus.of(RandomValues.codes(random(), Metrics.hamming(MAX_BITS), MAX_BITS), Layout.AUTO));
  }

  private static void check(Corpus<?> corpus) throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config())) {
      corpus.add(writer, 0, 20);
      writer.commit();
      corpus.add(writer, 20, 40);
      writer.forceMerge(1);
      assertHolds(corpus, Corpus.range(0, 40), writer);
    }
  }

  public void testQueries() throws IOException {
    Metric<Double> line = new ScriptedMetric();
    Corpus<Double> corpus =
        new Corpus<>(line, Corpus.anyLayout(random()), key -> List.of((double) key));
    try (Directory directory = newDirectory()) {
      index(directory, config(), corpus, 0, 300);
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        assertEquals(300, searcher.count(new MetricKnnQuery(FIELD, line, 0.0, Integer.MAX_VALUE)));
        assertEquals(
            300, searcher.count(new MetricRangeQuery(FIELD, line, 0.0, Double.POSITIVE_INFINITY)));
        assertEquals(11, searcher.count(within10(line, MAX_FOCI)));
      }
    }
    assertRefused(() -> within10(line, MAX_FOCI + 1), "foci", "64", "65");
    assertRefused(() -> new MetricKnnQuery(FIELD, line, 0.0, 0), "k must");
    assertRefused(() -> new MetricRangeQuery(FIELD, line, 0.0, -Double.MIN_VALUE), "radius");
    assertRefused(() -> new MetricRangeQuery(FIELD, line, 0.0, Double.NaN), "radius");
  }

  private static Query within10(Metric<Double> line, int foci) {
    double[] weights = new double[foci];
    Arrays.fill(weights, 1);
    return new MetricAmbitQuery(FIELD, line, Collections.nCopies(foci, 0.0), weights, 10.0 * foci);
  }
}
