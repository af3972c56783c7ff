package org.lucenemetric.bench.rival;

import java.util.function.ToDoubleFunction;

/** One less the Jaro-Winkler similarity, bit-parallel, from up to 64 letters to Latin-1 texts. */
public final class JaroPattern implements ToDoubleFunction<String> {
  private final String pattern;
  private final long[] places = new long[256];
  private final char[] matchedInText = new char[Long.SIZE];

  /** Prepares to measure from a text that is not empty. */
  public JaroPattern(String pattern) {
    if (pattern.isEmpty() || pattern.length() > Long.SIZE) {
      throw new IllegalArgumentException("a pattern must have 1 to 64 letters: " + pattern);
    }
    this.pattern = pattern;
    for (int i = 0; i < pattern.length(); i++) {
      places[pattern.charAt(i)] |= 1L << i;
    }
  }

  @Override
  public double applyAsDouble(String text) {
    long a = pattern.length();
    long b = text.length();
    int reach = (int) Math.max(0, Math.max(a, b) / 2 - 1);
    long window = reach >= Long.SIZE - 1 ? -1 : (1L << (reach + 1)) - 1;
    long matched = 0;
    int m = 0;
    for (int j = 0; j < b && m < a; j++) {
      long first = Long.lowestOneBit(places[text.charAt(j)] & window & ~matched);
      matched |= first;
      matchedInText[m] = text.charAt(j);
      m += first == 0 ? 0 : 1;
      window = window << 1 | (j < reach ? 1 : 0);
    }
    if (m == 0) {
      return 1;
    }
    int differing = 0;
    for (int i = 0; i < m; i++, matched &= matched - 1) {
      differing += pattern.charAt(Long.numberOfTrailingZeros(matched)) == matchedInText[i] ? 0 : 1;
    }
    int inOrder = m - differing / 2;
    int prefix = 0;
    if (((double) m / a + (double) m / b + (double) inOrder / m) / 3 > 0.7) {
      while (prefix < Math.min(4, m) && pattern.charAt(prefix) == text.charAt(prefix)) {
        prefix++;
      }
    }
    // In whole numbers, so that a pair at exactly the least similarity matches.
    long whole = 3 * a * b * m;
    long jaro = (a + b) * m * m + a * b * inOrder;
    return 1 - (double) (10 * jaro + prefix * (whole - jaro)) / (10 * whole);
  }
}
