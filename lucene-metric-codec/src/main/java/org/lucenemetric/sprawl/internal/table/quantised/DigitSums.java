package org.lucenemetric.sprawl.internal.table.quantised;

import org.lucenemetric.metric.internal.vector.SimdSupport;

/** The loops that multiply digits by {@link Weights}. They are exact, so all give the same sums. */
interface DigitSums {
  /** The fastest implementation that this JVM can run. */
  DigitSums BEST =
      SimdSupport.load("SimdDigitSums", DigitSums.class, DigitSums::works).orElseGet(Plain::new);

  /**
   * Adds one word of each of many rows to that row's sum. Both arrays have room for a whole number
   * of {@link #PADDING} rows, and the sums past the count may change too.
   */
  void addColumn(int[] column, int count, int[] weights, int word, int[] sums);

  /** The most ints in a vector. */
  int PADDING = 16;

  /** Runs the loop once, so that a changed API fails here and not in a search. */
  private static boolean works(DigitSums candidate) {
    int[] sums = new int[PADDING];
    int[] column = new int[PADDING];
    column[0] = 3;
    candidate.addColumn(column, 1, new int[] {5 << 16, 0, 0, 0, 15}, 0, sums);
    return sums[0] == 30;
  }

  /**
   * Plain Java. The JIT vectorises a loop only if its arrays share an index and its body is short:
   * one pass over whole words is at the limit, and may run fifteen times slower than these two.
   */
  final class Plain implements DigitSums {
    @Override
    public void addColumn(int[] column, int count, int[] weights, int word, int[] sums) {
      int at = word * Weights.INTS_PER_WORD;
      addHalf(column, count, 0, weights[at], weights[at + 1], weights[at + 4], sums);
      addHalf(column, count, 8, weights[at + 2], weights[at + 3], weights[at + 4], sums);
    }

    private static void addHalf(
        int[] column, int count, int skip, int first, int second, int shift, int[] sums) {
      for (int row = 0; row < count; row++) {
        sums[row] += Weights.sum(column[row] >>> skip, first, second, shift);
      }
    }
  }
}
