package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.build.LayoutBuilder;
import org.lucenemetric.sprawl.internal.graph.AmbitRow;
import org.lucenemetric.sprawl.internal.graph.Edge;
import org.lucenemetric.sprawl.internal.graph.Node;
import org.lucenemetric.sprawl.internal.graph.Priority;
import org.lucenemetric.sprawl.internal.layout.Layouts;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;

/** Sprawls that are just responsible, most over 0, 1, 4 and 9, and the same with one fault. */
public class TestResponsibility extends LuceneTestCase {
  private static final Metric<float[]> LINE = Metrics.euclidean(1);
  private static final int[] ORDS = {0, 1, 2, 3};
  private static final String NO_PATH = "point 3 has no path";

  public void testBall() throws IOException {
    check(through(AmbitRow.shell(0, 0, 9)), d -> d);
    checkFails(through(AmbitRow.shell(0, 0, 8.99)), d -> d, NO_PATH);
  }

  public void testSeveralFoci() throws IOException {
    check(through(row(new float[] {1, 1}, 1, 17)), d -> d);
    checkFails(through(row(new float[] {1, 1}, 1, 16.99)), d -> d, NO_PATH);
  }

  public void testNonLinearRow() throws IOException {
    double sum = 2 * Math.sqrt(9) - Math.sqrt(8);
    check(through(row(new float[] {2, -1}, 0.5f, sum)), d -> d);
    checkFails(through(row(new float[] {2, -1}, 0.5f, sum - 0.05)), d -> d, NO_PATH);
  }

  public void testSphereOfClique() throws IOException {
    LayoutBuilder clique = graph -> graph.clique(ORDS, 0, 4, Priority.SUM, 0);
    check(clique, d -> d);
    checkFails(clique, d -> d == 5 ? 4.99 : d, "point 3 is outside a region that could eliminate");
  }

  /** In a DAG one path is enough for a point, and it need not be the same for all. */
  public void testSharedNode() throws IOException {
    check(twoPaths(9), d -> d);
    checkFails(twoPaths(8.99), d -> d, NO_PATH);
  }

  public void testOrderOfDocuments() throws IOException {
    List<String> words = IntStream.range(100, 140).mapToObj(Integer::toString).toList();
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (int doc = 0; doc < words.size(); doc++) {
        writer.addDocument(
            List.of(
                new SortedSetDocValuesField("up", new BytesRef(words.get(doc))),
                new SortedSetDocValuesField(
                    "down", new BytesRef(words.get(words.size() - 1 - doc)))));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        LeafReader leaf = getOnlyLeafReader(reader);
        checkWords(words, leaf, "down", "down");
        Exception e =
            expectThrows(CorruptIndexException.class, () -> checkWords(words, leaf, "up", "down"));
        assertTrue(e.getMessage(), e.getMessage().contains("point 1 is out of the order"));
      }
    }
  }

  /** A build reads the documents to order its buckets, and then again to store them. */
  private static void checkWords(
      List<String> words, LeafReader docs, String ordering, String stored) throws IOException {
    Metric<String> edits = Metrics.levenshtein();
    Iterator<String> fields = List.of(ordering, stored).iterator();
    Sprawls.build(
            Layouts.forName("auto"),
            edits,
            words,
            Scratch.DEFAULT_BUDGET,
            EncodedMetric.of(edits),
            () -> docs.getSortedSetDocValues(fields.next()))
        .sprawl()
        .checkResponsibility(EncodedMetric.of(edits));
  }

  private static LayoutBuilder twoPaths(double outer) {
    return graph -> {
      Node shared = graph.bucket(ORDS, 0, 4).shared();
      return graph.ambits(
          List.of(
              new Edge(shared, List.of(AmbitRow.shell(0, 0, 1))),
              new Edge(shared, List.of(AmbitRow.shell(0, 4, outer)))));
    };
  }

  private static AmbitRow row(float[] weights, float power, double radius) {
    return new AmbitRow(new int[] {0, 1}, weights, power).widen(Double.NEGATIVE_INFINITY, radius);
  }

  private static LayoutBuilder through(AmbitRow row) {
    return graph -> graph.ambits(List.of(new Edge(graph.bucket(ORDS, 0, 4), List.of(row))));
  }

  private static void check(LayoutBuilder builder, DoubleUnaryOperator bend) throws IOException {
    List<float[]> values = List.of(new float[][] {{0}, {1}, {4}, {9}});
    Sprawls.build(builder, LINE, values, Scratch.DEFAULT_BUDGET, bend)
        .sprawl()
        .checkResponsibility(EncodedMetric.of(LINE));
  }

  private static void checkFails(LayoutBuilder builder, DoubleUnaryOperator bend, String expected) {
    String message =
        expectThrows(CorruptIndexException.class, () -> check(builder, bend)).getMessage();
    assertTrue(message, message.contains(expected));
  }
}
