package org.lucenemetric.codec;

import static org.lucenemetric.metric.MetricTestCase.assertRefused;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.apache.lucene.tests.analysis.MockBytesAnalyzer;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** An analyzer's tokens become a metric's value. */
public class TestMetricAnalysis extends BaseTokenStreamTestCase {
  private static <T> double distance(MetricAnalysis<T> analysis, String a, String b) {
    return analysis.metric().distance(analysis.value(a), analysis.value(b));
  }

  public void testTokensAreJoinedForTexts() {
    try (Analyzer analyzer =
        new StandardAnalyzer(new CharArraySet(List.of("ltd", "limited"), true))) {
      var firms = new MetricAnalysis<>("name", Metrics.levenshtein(), analyzer);
      assertEquals("quillon sons", firms.value(" Quillon & Sons, Ltd."));
      assertEquals("", firms.value("Ltd"));
      assertEquals(0, distance(firms, "Quillon Limited", "Quillon Ltd"), 0);
      assertEquals(2, distance(firms, "Quillon Limited", "Dillon Limited"), 0);
      assertEquals(
          new MetricField("name", firms.metric(), "quillon").binaryValue(),
          firms.field("Quillon Ltd").binaryValue());
    }
  }

  public void testTrigrams() throws Exception {
    try (Analyzer analyzer = MetricAnalysis.trigrams()) {
      var titles = new MetricAnalysis<>("title", Metrics.jaccard(), analyzer);
      assertEquals(Set.of("  c", " ca", "cat", "at ", "  4", " 4 "), titles.value("-Cat_4, cat"));
      assertEquals(
          Set.of("  \uD842\uDFB7", " \uD842\uDFB7я", "\uD842\uDFB7я "),
          titles.value("\uD842\uDFB7Я"));
      assertEquals(Set.of(), titles.value(" ?"));
      assertEquals(8 / 20.0, distance(titles, "Harbour Lantern", "harbor lanterns"), 0);
      checkRandomData(random(), analyzer, 50);
    }
  }

  public void testShingles() throws Exception {
    try (Analyzer analyzer = MetricAnalysis.shingles(3)) {
      var texts = new MetricAnalysis<>("body", Metrics.jaccard(), analyzer);
      assertEquals(Set.of("a b c", "b c d"), texts.value("A b, c. D"));
      assertEquals(Set.of("a b c"), texts.value("a b c"));
      assertEquals(Set.of("a b"), texts.value("a b"));
      assertEquals(Set.of(), texts.value("!"));
      checkRandomData(random(), analyzer, 50);
    }
    assertRefused(() -> MetricAnalysis.shingles(0), "at least 1");
  }

  public void testEightThousandWordsFitWhenHashed() {
    List<String> words = new ArrayList<>(IntStream.range(0, 8192).mapToObj(i -> "w" + i).toList());
    String original = String.join(" ", words);
    Collections.swap(words, 1000, 5000);
    Metric<Set<String>> hashed = Metrics.jaccardHashed();
    try (Analyzer analyzer = MetricAnalysis.shingles(3)) {
      var texts = new MetricAnalysis<>("body", hashed, analyzer);
      assertEquals(12 / 8196.0, distance(texts, original, String.join(" ", words)), 0);
      byte[] stored = hashed.encode(texts.value(original));
      assertArrayEquals(stored, hashed.encode(hashed.decode(stored, 0, stored.length)));
      assertEquals(4 + 4 * 8190, texts.field(original).binaryValue().length);
      assertRefused(() -> texts.field(original + " more"), "'body'", "8190", "8191", "MinHash");
      var unhashed = new MetricAnalysis<>("body", Metrics.jaccard(), analyzer);
      assertRefused(() -> unhashed.field(original), "jaccard:hashed");
    }
  }

  public void testRefusals() {
    try (Analyzer utf16 = new MockBytesAnalyzer()) {
      assertRefused(
          () -> new MetricAnalysis<>("v", Metrics.angular(3), utf16), "angular:3", "no analyzer");
      assertRefused(
          () -> new MetricAnalysis<>("v", Metrics.jaccard(), utf16).value("é"), "binary token");
    }
  }
}
