package org.lucenemetric.metric;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * A mutated text is either refused with IllegalArgumentException or is a value in good standing.
 */
public class TestParserFuzzing extends MetricTestCase {
  private static final int INPUTS_PER_PARSER = (TEST_NIGHTLY ? 100_000 : 2000) * RANDOM_MULTIPLIER;
  private static final String[] FRAGMENTS = {
    ",",
    "[",
    "]",
    "\"",
    "\\",
    "\\u",
    "\\ud800",
    " ",
    "\n",
    "\0",
    "-",
    "+",
    ".",
    "e",
    "E99",
    "e-999",
    "0",
    "9999999999",
    "f",
    "0x",
    "NaN",
    "Infinity",
    ":",
    "\uD800",
    "\uDC00",
    "\u0301",
    "\u2003",
    "\uFDFA",
    "٣",
    "ß"
  };

  private static String mutate(Random random, String seed) {
    StringBuilder text = new StringBuilder(seed);
    for (int mutations = 1 + random.nextInt(3); mutations > 0; mutations--) {
      int start = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), start + random.nextInt(3));
      switch (random.nextInt(5)) {
        case 0 -> text.setLength(start);
        case 1 -> text.insert(start, text.substring(start, end));
        case 2 ->
            text.replace(
                start, end, "" + (char) random.nextInt(random.nextBoolean() ? 128 : 65_536));
        default -> text.replace(start, end, FRAGMENTS[random.nextInt(FRAGMENTS.length)]);
      }
    }
    return text.toString();
  }

  public void testStrings() {
    for (String name :
        List.of(
            "levenshtein",
            "levenshtein:fold",
            "levenshtein:words",
            "damerau",
            "damerau:fold",
            "mismatches")) {
      fuzz(Metrics.forName(name), "", "Tromsø", "a\uD842\uDFB7e\u0301");
    }
  }

  public void testCodes() {
    fuzz(Metrics.hamming(64), "0123456789abcdef");
    fuzz(Metrics.tanimoto(12), "Fa07");
  }

  public void testSets() {
    fuzz(Metrics.jaccard(), "red, green blue", "[\"a b\", \"\\u00e9\\n\", \"\"]", "[]");
  }

  public void testNumbers() {
    for (String name :
        List.of("euclidean", "manhattan", "chebyshev", "angular", "jensen-shannon")) {
      fuzz(Metrics.forName(name + ":3"), "1,2.5,3", "[0, 1e-45, 3.4e38]", "0,0,1");
    }
    fuzz(Metrics.haversine(), "63.43,10.39", "-90, 180");
  }

  public void testNames() {
    List<String> seeds = List.of("hamming:64", "jensen-shannon:8", "damerau:fold", "clock:12");
    fuzzTexts(seeds, Metrics::forName, name -> assertEquals(name, Metrics.forName(name).name()));
  }

  private static <T> void fuzz(Metric<T> metric, String... seeds) {
    T other = metric.parse(seeds[0]);
    fuzzTexts(
        List.of(seeds),
        metric::parse,
        text -> {
          T value = metric.parse(text);
          byte[] bytes = metric.encode(value);
          T back = metric.parse(metric.format(metric.decode(bytes, 0, bytes.length)));
          assertArrayEquals(text, bytes, metric.encode(back));
          assertTrue(text, Double.isFinite(metric.distance(value, other)));
        });
  }

  private static void fuzzTexts(
      List<String> seeds, Consumer<String> parser, Consumer<String> check) {
    Random random = fastRandom();
    int refused = 0;
    for (int i = 0; i < INPUTS_PER_PARSER; i++) {
      String text = mutate(random, seeds.get(i % seeds.size()));
      try {
        parser.accept(text);
      } catch (IllegalArgumentException e) {
        assertNotNull(text, e.getMessage());
        refused++;
        continue;
      }
      check.accept(text);
    }
    assertTrue(refused + " refused", refused > 0 && refused < INPUTS_PER_PARSER);
  }
}
