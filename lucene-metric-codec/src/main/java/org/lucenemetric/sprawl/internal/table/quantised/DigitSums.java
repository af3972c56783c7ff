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
   * Their columns lie end to end in a file, from {@code start} on.
   */
  void addStage(IndexInput data, long start, int from, int to, RowBatch rows) throws IOException;

  /** Adds one word of each of many rows to that row's sum. Sums past the count may change too. */
  void addColumn(int[] column, int count, Weights weights, int word, int[] sums);

  /** Writes the sum of each of the rows that lie end to end, so many ints apart. */
  void sumRows(int[] rows, int length, int count, Weights weights, int[] sums);

  /** Does the work of {@link #addStage} for any file, by copying each column to the heap. */
  static void addCopies(
      DigitSums loops, IndexInput data, long start, int from, int to, RowBatch rows)
      throws IOException {
    data.seek(start);
    for (int word = from; word < to; word++) {
      data.readInts(rows.column, 0, rows.size);
      loops.addColumn(rows.column, rows.size, rows.weights, word, rows.sums);
    }
  }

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
     * The JIT vectorises no sum along a row, so this many rows or more are first turned into
     * columns.
     */
    private static final int MIN_TURNED = 64;

    /** A cache line of each of this many rows stays in the first cache while they are turned. */
    private static final int MAX_TURNED = 256;

    @Override
    public void addStage(IndexInput data, long start, int from, int to, RowBatch rows)
        throws IOException {
      addCopies(this, data, start, from, to, rows);
    }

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
      int[][] columns = new int[4][count];
      int[] partial = new int[count];
      // The last turn may take up to three of a row's floats for words. Their weights are 0.
      for (int word = 0; word < weights.words; word += columns.length) {
        turn(rows, first * length + word, length, columns);
        for (int i = 0; i < columns.length; i++) {
          addColumn(columns[i], count, weights, word + i, partial);
        }
      }
      System.arraycopy(partial, 0, sums, first, count);
    }

    /** Copies four neighbouring words of each row to four columns. */
    private static void turn(int[] rows, int start, int length, int[][] columns) {
      int[] c0 = columns[0];
      int[] c1 = columns[1];
      int[] c2 = columns[2];
      int[] c3 = columns[3];
      for (int row = 0, at = start; row < c0.length; row++, at += length) {
        c0[row] = rows[at];
        c1[row] = rows[at + 1];
        c2[row] = rows[at + 2];
        c3[row] = rows[at + 3];
      }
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
