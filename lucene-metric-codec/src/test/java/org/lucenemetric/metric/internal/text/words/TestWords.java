package org.lucenemetric.metric.internal.text.words;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.zip.CRC32;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.MetricTestCase;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.Naive;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.Sketch;
import org.lucenemetric.metric.internal.text.Folding;

/** The edit distance between texts whose words may come in any order. */
public class TestWords extends MetricTestCase {
  private static final Metric<String> WORDS = Metrics.levenshteinWords();

  private static void assertDistance(int expected, String a, String b) {
    assertEquals(expected, WORDS.distance(a, b), 0);
  }

  public void testKnownAnswers() {
    assertDistance(0, "Velmar Brindle", "Brindle, Velmar");
    assertDistance(4, "Velmar Brindle", "Selma Grindley");
    assertDistance(5, "Velmar Brindle", "Velmar Toska Brindle");
    assertDistance(3, "Ana Ana", "Ana");
    assertDistance(6, "Ann Marie", "Annmarie");
    assertDistance(0, "", " -, ");
    assertDistance(7, "abcd", "w x y z");
  }

  public void testFolding() {
    assertDistance(0, "O’Brien-Løkke,\u00A0D'Arcy", "darcy lokke obrien");
    assertDistance(0, "Brin\u00ADdle Vel\u200Bm\u200Ca\u200Dr\u200E\u200F", "velmar brindle");
    assertDistance(0, "\u06A9\u0631\u06CC\u0640\u0640\u0645", "\u0643\u0631\u064A\u0645");
    assertDistance(0, "\u06F1\u06F9\u060C\u0662\u0660", "20 19");
    assertDistance(0, "山田・太郎。", "太郎\u3000山田");
    assertDistance(2, "C++", "c");
  }

  public void testKeepsTheSpelling() {
    for (String spelling : List.of("Brindle, Velmar", "", "'", "語 é")) {
      Slice slice = Slice.of(random(), WORDS, spelling);
      assertEquals(spelling, WORDS.decode(slice.bytes(), slice.offset(), slice.length()));
    }
  }

  public void testLimitOnWords() {
    assertDistance(64, "ab ".repeat(64), "b ".repeat(64));
    assertRefused(() -> WORDS.parse("a ".repeat(65)), "at most 64 words", "has 65");
  }

  public void testAgainstEveryPairing() {
    Random random = fastRandom();
    for (int i = atLeast(1500); i > 0; i--) {
      String a = text(random);
      String b = text(random);
      double distance = Naive.words(a, b);
      Kernel kernel = Slice.of(random, WORDS, a).kernel(WORDS);
      Slice slice = Slice.of(random, WORDS, b);
      for (double limit : new double[] {distance - 1, distance, distance / 2, -1, INFINITY}) {
        slice.assertMeasured(a + "|" + b, kernel, distance, limit);
      }
    }
  }

  private static String text(Random random) {
    StringJoiner words = new StringJoiner(" ");
    for (int i = random.nextInt(6); i > 0; i--) {
      int[] letters = random.ints(random.nextInt(1, 7), 0, 4).map("abcя"::charAt).toArray();
      words.add(new String(letters, 0, letters.length));
    }
    return words.toString();
  }

  private static int bound(String query, String value) {
    Slice slice = Slice.of(random(), WORDS, value);
    Sketch sketch = new LetterPairs();
    return sketch
        .matcher(WORDS.encode(query))
        .minDistance(sketch.of(slice.bytes(), slice.offset(), slice.length()));
  }

  public void testLetterPairsBoundTheDistance() {
    Random random = fastRandom();
    List<String> texts = RandomValues.strings(random, WORDS, "abcdefgя  ", 14).list(random, 100);
    for (String a : texts) {
      for (String b : texts) {
        assertTrue(a + "|" + b, bound(a, b) <= WORDS.distance(a, b));
      }
    }
    assertTrue(bound("abcdefgh", "hgfedcba") >= 3);
  }

  /** If this fails, existing indexes would give wrong answers. */
  public void testStoredForms() {
    byte[] encoded = WORDS.encode("É, ab");
    assertEquals(
        "0300" + "656162" + "0200" + "0100" + "0200" + "c3892c206162",
        HexFormat.of().formatHex(encoded));
    assertEquals(0x2010800010400L, new LetterPairs().of(encoded, 0, encoded.length));
    CRC32 checksum = new CRC32();
    for (int letter = 0; letter < 0x20000; letter++) {
      String words = String.join(" ", Folding.foldedWords("a" + Character.toString(letter) + "b"));
      checksum.update(words.getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(3373274263L, checksum.getValue());
  }
}
