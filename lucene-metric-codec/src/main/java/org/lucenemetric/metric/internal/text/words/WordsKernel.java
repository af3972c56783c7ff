package org.lucenemetric.metric.internal.text.words;

import java.util.Arrays;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.text.LevenshteinKernel;

/**
 * The cheapest pairing of fixed words with those of an encoded value. The text with fewer words is
 * padded with empty ones, so that leaving a word unpaired is pairing it with one of those.
 */
final class WordsKernel implements Kernel {
  private final LevenshteinKernel[] kernels;
  private final int[] lengths;
  private final int totalLength;
  private final Assignment assignment = new Assignment();

  // The words of the value being measured: where each starts, and its number of code points.
  private final int[] starts = new int[WordsMetric.MAX_WORDS + 1];
  private final int[] letters = new int[WordsMetric.MAX_WORDS];

  WordsKernel(int[][] words) {
    this.kernels =
        Arrays.stream(words).map(LevenshteinKernel::new).toArray(LevenshteinKernel[]::new);
    this.lengths = Arrays.stream(words).mapToInt(word -> word.length).toArray();
    this.totalLength = Arrays.stream(lengths).sum();
  }

  @Override
  public double distance(byte[] bytes, int offset, int length, double limit) {
    int most = (int) Math.max(0, Math.min(limit, 2 * BuiltInMetric.MAX_BYTES));
    int countAt = WordsMetric.countOffset(bytes, offset);
    int count = Bytes.unsignedShortAt(bytes, countAt);
    int gap = Math.abs(totalLength - split(bytes, offset, countAt, count));
    if (gap > most) {
      return gap;
    }
    int size = Math.max(kernels.length, count);
    assignment.start(size);
    int total = 0;
    for (int row = 0; row < size && total <= most; row++) {
      // A pair that costs more than the limit may get too low a cost, though still above the limit.
      // No pairing within the limit uses such a pair.
      int[] costs = assignment.nextRow();
      for (int word = 0; word < size; word++) {
        costs[word] =
            word < count ? cost(row, bytes, word, most) : row < lengths.length ? lengths[row] : 0;
      }
      total = assignment.addRow();
    }
    return total;
  }

  /** Finds the words of a value, and returns their number of code points together. */
  private int split(byte[] bytes, int offset, int countAt, int count) {
    int total = 0;
    starts[0] = offset + Short.BYTES;
    for (int word = 0; word < count; word++) {
      int length = Bytes.unsignedShortAt(bytes, countAt + Short.BYTES * (1 + word));
      starts[word + 1] = starts[word] + length;
      letters[word] = Bytes.codePointCount(bytes, starts[word], length);
      total += letters[word];
    }
    return total;
  }

  private int cost(int row, byte[] bytes, int word, int limit) {
    return row < kernels.length
        ? kernels[row].edits(
            bytes, starts[word], starts[word + 1] - starts[word], letters[word], limit)
        : letters[word];
  }
}
