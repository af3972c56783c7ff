package org.lucenemetric.metric.internal.text;

import java.util.List;
import java.util.Random;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.MetricTestCase;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.Sketch;

/** The order of letters bounds edit distances, whatever limit and sizes are expected. */
public class TestLetterOrder extends MetricTestCase {

  private static int bound(
      Metric<String> metric, String query, String value, int spread, double limit) {
    EditMetric edits = (EditMetric) metric;
    Sketch sketch = new LetterOrder(edits);
    byte[] encoded = metric.encode(value);
    int size = edits.letters(encoded, 0, encoded.length).length;
    Sketch.Matcher matcher = sketch.matcher(metric.encode(query));
    matcher.expect(Math.max(0, size - spread / 3), size + spread % 3, limit);
    return matcher.minDistance(sketch.of(encoded, 0, encoded.length));
  }

  public void testBoundsAreSafe() {
    Random random = fastRandom();
    for (Metric<String> metric :
        List.of(Metrics.levenshtein(), Metrics.damerau(), Metrics.damerauFolded())) {
      for (int maxLength : new int[] {4, 18, 40}) {
        RandomValues<String> values =
            RandomValues.strings(random, metric, "abcdefghijklmnopqÉя\uD842\uDFB7", maxLength);
        List<String> texts = values.list(random, 120);
        for (String a : texts) {
          for (String b : texts) {
            double distance = metric.distance(a, b);
            double limit = random.nextBoolean() ? distance : random.nextInt(-2, 20) / 2.0;
            int spread = random.nextBoolean() ? 0 : random.nextInt(9);
            assertTrue(a + " " + b + " " + limit, bound(metric, a, b, spread, limit) <= distance);
          }
        }
      }
    }
  }

  public void testTellsAnagramsApart() {
    assertEquals(3, bound(Metrics.levenshtein(), "abcdefgh", "hgfedcba", 0, 2));
  }

  public void testSwapIsOneEditOnlyForDamerau() {
    assertEquals(2, bound(Metrics.levenshtein(), "abcd", "acbd", 0, 1));
    assertEquals(0, bound(Metrics.damerau(), "abcd", "acbd", 0, 1));
  }
}
