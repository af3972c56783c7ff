package org.lucenemetric.bench.own;

import org.lucenemetric.metric.LowerBound;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;

/** Edit distance in which one vowel for another costs half. */
public final class CheapVowels implements Metric<String> {
  @Override
  public String name() {
    return "cheap-vowels";
  }

  @Override
  public double distance(String a, String b) {
    int[] halves = new int[b.length() + 1];
    for (int j = 0; j < halves.length; j++) {
      halves[j] = 2 * j;
    }
    for (int i = 0; i < a.length(); i++) {
      char x = a.charAt(i);
      int diagonal = halves[0];
      halves[0] += 2;
      for (int j = 1; j < halves.length; j++) {
        char y = b.charAt(j - 1);
        int replaced = diagonal + (x == y ? 0 : isVowel(x) && isVowel(y) ? 1 : 2);
        diagonal = halves[j];
        halves[j] = Math.min(replaced, 2 + Math.min(diagonal, halves[j - 1]));
      }
    }
    return halves[b.length()] / 2.0;
  }

  private static boolean isVowel(char c) {
    return c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u';
  }

  @Override
  public LowerBound<String> lowerBound() {
    return LowerBound.of(Metrics.levenshtein(), text -> text.replaceAll("[eiou]", "a"), 1);
  }

  @Override
  public String parse(String text) {
    return text;
  }

  @Override
  public String format(String value) {
    return value;
  }
}
