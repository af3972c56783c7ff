package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Vectorization;

/** The loops that multiply digits by {@link Weights}. Every form of them gives the same sums. */
interface DigitSums {
  /** The most ints in a processor's vector. Arrays are padded to a multiple of this. */
  int PADDING = 16;

  /** The fastest implementation that this JVM can run. */
  DigitSums BEST = Vectorization.choose(DigitSums.class, new Plain(), DigitSums::works);

  /**
   * Adds the words from {@code from} up to {@code to} of each row of a batch to that row's sum.
   * Their columns lie end to end in a file, from {@code start} on. This form copies each to the
   * heap.
   */
  default void addStage(IndexInput data, long start, int from, int to, RowBatch rows)
      throws IOException {
    data.seek(start);
    for (int word = from; word < to; word++) {
      data.readInts(rows.column, 0, rows.size);
      addColumn(rows.column, rows.size, rows.weights, word, rows.sums);
    }
  }

  /** Adds one word of each of many rows to that row's sum. Sums past the count may change too. */
  void addColumn(int[] column, int count, Weights weights, int word, int[] sums);

  /** Writes the sum of each of the rows that lie end to end, so many ints apart. */
  void sumRows(int[] rows, int length, int count, Weights weights, int[] sums);

  /** Rounds a number of ints up to a whole number of the longest vectors. */
  static int padded(int count) {
    return (count + PADDING - 1) & -PADDING;
  }

  /** Runs each loop once, so that a changed API fails here and not in a search. */
  private static boolean works(DigitSums candidate) {
    int count = Quantiser.DIGITS_PER_WORD;
    double[] steps = new double[count];
    steps[0] = 1;
    Quantiser quantiser = new Quantiser(new int[count], new double[count], steps, List.of());
    Weights weights = new Weights(quantiser, new double[] {1});
    int[] digits = new int[PADDING];
    int[] sums = new int[PADDING];
    digits[0] = 3;
    candidate.addColumn(digits, 1, weights, 0, sums);
    int byColumn = sums[0];
    candidate.sumRows(digits, 1, 1, weights, sums);
    return Math.round(byColumn * weights.unit) == 3 && sums[0] == byColumn;
  }

  /** Plain Java. */
  final class Plain implements DigitSums {
    /**
     * The JIT vectorises no sum along a row, so from this many on, rows are turned into columns.
     */
    private static final int MIN_TURNED = 128;

    /** A cache line of each of this many rows stays in the first cache while they are turned. */
    private static final int MAX_TURNED = 256;

    /**
     * The JIT vectorises a loop only if its arrays share an index and its body is short. A few more
     * operations in this one would make it several times slower.
     */
    @Override
    public void addColumn(int[] column, int count, Weights weights, int word, int[] sums) {
      int m0 = weights.multipliers[0][word];
      int m1 = weights.multipliers[1][word];
      int m2 = weights.multipliers[2][word];
      int m3 = weights.multipliers[3][word];
      int shift = weights.shifts[word];
      for (int row = 0; row < count; row++) {
        sums[row] += Weights.product(column[row], m0, m1, m2, m3) >> shift;
      }
    }

    @Override
    public void sumRows(int[] rows, int length, int count, Weights weights, int[] sums) {
      int row = 0;
      for (; count - row >= MIN_TURNED; row += MAX_TURNED) {
        sumTurned(rows, length, row, Math.min(MAX_TURNED, count - row), weights, sums);
      }
      for (; row < count; row++) {
        sums[row] = sumRow(rows, row * length, weights);
      }
    }

    private void sumTurned(
        int[] rows, int length, int first, int count, Weights weights, int[] sums) {
      int[] column = new int[count];
      int[] partial = new int[count];
      for (int word = 0; word < weights.words; word++) {
        for (int row = 0, at = first * length + word; row < count; row++, at += length) {
          column[row] = rows[at];
        }
        addColumn(column, count, weights, word, partial);
      }
      System.arraycopy(partial, 0, sums, first, count);
    }

    private static int sumRow(int[] words, int start, Weights weights) {
      int[] m0 = weights.multipliers[0];
      int[] m1 = weights.multipliers[1];
      int[] m2 = weights.multipliers[2];
      int[] m3 = weights.multipliers[3];
      int[] shifts = weights.shifts;
      int sum = 0;
      for (int word = 0, count = weights.words; word < count; word++) {
        sum +=
            Weights.product(words[start + word], m0[word], m1[word], m2[word], m3[word])
                >> shifts[word];
      }
      return sum;
    }
  }
}
