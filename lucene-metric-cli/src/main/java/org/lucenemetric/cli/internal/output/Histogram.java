package org.lucenemetric.cli.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts the figures of pairs, and draws them in a few bars that show where the gap is. */
public final class Histogram {
  private static final int MAX_BARS = 12;
  private static final int BAR_WIDTH = 40;

  /** Figures are counted by their first digits, which bounds the memory for any number of them. */
  private static final MathContext DIGITS = new MathContext(4, RoundingMode.FLOOR);

  private final String name;
  private final NavigableMap<BigDecimal, Long> counts = new TreeMap<>();

  /** Creates an empty histogram of the named figure. */
  public Histogram(String name) {
    this.name = name;
  }

  /** Counts a figure, if it is finite. */
  public void add(double figure) {
    if (Double.isFinite(figure)) {
      counts.merge(BigDecimal.valueOf(figure).round(DIGITS), 1L, Long::sum);
    }
  }

  /**
   * Draws the bars on standard error, unless nothing was counted. Each is labelled by its start.
   */
  public void tell(Console console) {
    if (counts.isEmpty()) {
      return;
    }
    BigDecimal step = step();
    BigDecimal first = bar(counts.firstKey(), step);
    long[] bars = new long[bar(counts.lastKey(), step).subtract(first).intValue() + 1];
    counts.forEach((figure, count) -> bars[bar(figure, step).subtract(first).intValue()] += count);
    long most = Arrays.stream(bars).max().orElseThrow();
    console.tell("%15s %11s", name + " from", "pairs");
    for (int i = 0; i < bars.length; i++) {
      String start = first.add(BigDecimal.valueOf(i)).multiply(step).toPlainString();
      String line = "#".repeat((int) Math.ceil((double) BAR_WIDTH * bars[i] / most));
      console.tell("%15s %,11d%s", start, bars[i], line.isEmpty() ? "" : "  " + line);
    }
  }

  private static BigDecimal bar(BigDecimal figure, BigDecimal step) {
    return figure.divide(step, 0, RoundingMode.FLOOR);
  }

  /** Returns the least of 1, 2 or 5 times a power of ten that gives few enough bars. */
  private BigDecimal step() {
    // No step is finer than the figures are, so whole numbers get a bar each at most.
    int decimals =
        counts.keySet().stream().mapToInt(f -> f.stripTrailingZeros().scale()).max().orElseThrow();
    for (int power = -Math.max(0, decimals); ; power++) {
      for (int digit : new int[] {1, 2, 5}) {
        BigDecimal step = BigDecimal.valueOf(digit, -power);
        BigDecimal span = bar(counts.lastKey(), step).subtract(bar(counts.firstKey(), step));
        if (span.compareTo(BigDecimal.valueOf(MAX_BARS)) < 0) {
          return step;
        }
      }
    }
  }
}
