package org.lucenemetric.sprawl.internal.table.quantised;

import org.lucenemetric.metric.internal.vector.SimdSupport;

/** The loops that multiply digits by {@link Weights}. They are exact, so all give the same sums. */
interface DigitSums {
  /** The most ints in a vector. Arrays have room for a whole number of those. */
  int PADDING = 16;

  /** The fastest implementation that this JVM can run. */
  DigitSums BEST =
      SimdSupport.load("SimdDigitSums", DigitSums.class, DigitSums::works).orElseGet(Plain::new);

  /** Adds one word of each of many rows to that row's sum. Sums past the count may change too. */
  void addColumn(int[] column, int count, Weights weights, int word, int[] sums);

  /** Returns the sum of the row whose words start at an index. */
  int sumRow(int[] words, int start, Weights weights);

  /** Returns the room that so many ints need. */
  static int padded(int count) {
    return (count + PADDING - 1) & -PADDING;
  }

  /** Runs each loop once, so that a changed API fails here and not in a search. */
  private static boolean works(DigitSums candidate) {
    Quantiser quantiser = new Quantiser(1);
    quantiser.steps[0] = 1;
    Weights weights = new Weights(quantiser, new double[] {1});
    int[] digits = new int[PADDING];
    int[] sums = new int[PADDING];
    digits[0] = 3;
    candidate.addColumn(digits, 1, weights, 0, sums);
    return Math.round(sums[0] * weights.unit) == 3
        && candidate.sumRow(digits, 0, weights) == sums[0];
  }

  /** Plain Java. */
  final class Plain implements DigitSums {
    /**
     * The JIT vectorises a loop only if its arrays share an index and its body is short. One pass
     * over whole words is at that limit, and may run fifteen times slower than these two.
     */
    @Override
    public void addColumn(int[] column, int count, Weights weights, int word, int[] sums) {
      int[][] m = weights.multipliers;
      addHalf(column, count, 0, m[0][word], m[1][word], weights.shifts[word], sums);
      addHalf(column, count, 8, m[2][word], m[3][word], weights.shifts[word], sums);
    }

    private static void addHalf(
        int[] column, int count, int skip, int first, int second, int shift, int[] sums) {
      for (int row = 0; row < count; row++) {
        sums[row] += Weights.sum(column[row] >>> skip, first, second, shift);
      }
    }

    @Override
    public int sumRow(int[] words, int start, Weights weights) {
      int[] m0 = weights.multipliers[0];
      int[] m1 = weights.multipliers[1];
      int[] m2 = weights.multipliers[2];
      int[] m3 = weights.multipliers[3];
      int[] shifts = weights.shifts;
      int sum = 0;
      for (int word = 0, count = weights.words; word < count; word++) {
        int digits = words[start + word];
        sum +=
            Weights.sum(digits, m0[word], m1[word], shifts[word])
                + Weights.sum(digits >>> 8, m2[word], m3[word], shifts[word]);
      }
      return sum;
    }
  }
}
