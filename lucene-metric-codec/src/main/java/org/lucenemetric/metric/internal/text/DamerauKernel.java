package org.lucenemetric.metric.internal.text;

import java.util.Arrays;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Kernel;

/**
 * Unrestricted Damerau distance from a fixed pattern to UTF-8 text.
 *
 * <p>The bit-parallel OSA distance is never less and seldom more, so it settles most pairs. The
 * rest take Lowrance and Wagner's recurrence within a band. At unit costs a swap pays only if its
 * letters are adjacent in one of the two strings, so three rows are enough.
 */
final class DamerauKernel implements Kernel {
  private static final int FAR = Integer.MAX_VALUE / 2;

  private final int[] pattern;
  private final LevenshteinKernel osa;
  private final int[][] recentRows;

  /**
   * For each column, {@code cell(r - 1, column - 2) - r}, where r is the last row whose letter
   * matched the column's. Adding the number of the present row gives the cost of a swap between the
   * two rows.
   */
  private final int[] columnSwaps;

  DamerauKernel(int[] pattern) {
    this.pattern = pattern;
    this.osa = LevenshteinKernel.withSwaps(pattern);
    int width = pattern.length + 1;
    this.recentRows = new int[][] {new int[width], new int[width], new int[width]};
    this.columnSwaps = new int[width];
  }

  @Override
  public double distance(byte[] bytes, int offset, int length, double limit) {
    int maxEdits = (int) Math.max(0, Math.min(limit, BuiltInMetric.MAX_BYTES));
    int letters = Bytes.codePointCount(bytes, offset, length);
    int gap = Math.abs(pattern.length - letters);
    if (gap > maxEdits) {
      return gap;
    }
    // OSA pays one more for each swap that has letters added or removed between its two. Such a
    // swap takes at least two edits, of which one does nothing to close the gap in length.
    int maxRestricted = maxEdits + Math.min(maxEdits / 2, maxEdits - gap);
    int restricted = osa.edits(bytes, offset, length, letters, maxRestricted);
    if (restricted > maxRestricted || restricted <= Math.max(2, gap + 1)) {
      return restricted;
    }
    return inBand(bytes, offset, letters, Math.min(maxEdits, restricted - 1));
  }

  /** Returns the distance, or one more than the limit if that is less. */
  private int inBand(byte[] text, int offset, int rows, int limit) {
    int columns = pattern.length;
    int shift = columns - rows;
    // A path within the limit strays at most (limit - |shift|) / 2 diagonals. The band has one
    // more, as the match that starts a swap lies beside the path.
    int detour = (limit - Math.abs(shift)) / 2 + 1;
    for (int[] row : recentRows) {
      Arrays.fill(row, FAR);
    }
    Arrays.fill(columnSwaps, FAR);
    Arrays.setAll(recentRows[0], column -> column);
    int at = offset;
    int previous = -1;
    for (int row = 1; row <= rows; row++) {
      int letter = Bytes.codePointAt(text, at);
      at += Bytes.sequenceLength(text[at]);
      int first = Math.max(1, row + Math.min(0, shift) - detour);
      int last = Math.min(columns, row + Math.max(0, shift) + detour);
      if (fillRow(row, first, last, letter, previous) > limit) {
        return limit + 1;
      }
      previous = letter;
    }
    return Math.min(recentRows[rows % 3][columns], limit + 1);
  }

  /**
   * Fills the given columns of a row, and returns its least cell. No later row has a lesser one.
   */
  private int fillRow(int row, int first, int last, int letter, int previous) {
    int[] current = recentRows[row % 3];
    int[] above = recentRows[(row + 2) % 3];
    int[] twoAbove = recentRows[(row + 1) % 3];
    int cost = first == 1 ? row : FAR;
    current[first - 1] = cost;
    int least = cost;
    int rowSwap = FAR;
    for (int column = first; column <= last; column++) {
      int wanted = pattern[column - 1];
      if (wanted == letter) {
        cost = above[column - 1];
        columnSwaps[column] = column > 1 ? above[column - 2] - row : FAR;
        rowSwap = twoAbove[column - 1] - column;
      } else {
        cost = 1 + Math.min(cost, Math.min(above[column], above[column - 1]));
        if (column > 1 && pattern[column - 2] == letter) {
          cost = Math.min(cost, columnSwaps[column] + row);
        }
        if (wanted == previous) {
          cost = Math.min(cost, rowSwap + column);
        }
      }
      current[column] = cost;
      least = Math.min(least, cost);
    }
    return least;
  }
}
