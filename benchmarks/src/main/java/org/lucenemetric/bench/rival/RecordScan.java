package org.lucenemetric.bench.rival;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;

/**
 * Compares records by the mean similarity of the columns that both have. It gives a pair up as soon
 * as the columns that are left could not make up for those seen, within a column as well.
 */
public final class RecordScan {
  /** Keeps a mean that is just the minimum in. */
  private static final double SLACK = 1e-10;

  private final int columns;

  /** The cells of all records, in order, and where each starts. */
  private final byte[] letters;

  private final int[] starts;

  /** The columns that each record has, a bit for each. */
  private final int[] present;

  /** Lays out records of up to 32 cells, of which the empty ones are missing. */
  public RecordScan(List<List<String>> records) {
    columns = records.get(0).size();
    List<String> cells = records.stream().flatMap(List::stream).toList();
    Alphabet alphabet = new Alphabet(cells);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    starts = new int[cells.size() + 1];
    present = new int[records.size()];
    for (int cell = 0; cell < cells.size(); cell++) {
      all.writeBytes(alphabet.spell(cells.get(cell)));
      starts[cell + 1] = all.size();
      present[cell / columns] |= cells.get(cell).isEmpty() ? 0 : 1 << (cell % columns);
    }
    letters = all.toByteArray();
  }

  /** Returns how many of the records after one are at least as similar to it as given. */
  public int countLater(int first, double similarity) {
    EditPattern[] patterns = new EditPattern[columns];
    for (int column = 0, cell = first * columns; column < columns; column++, cell++) {
      patterns[column] =
          new EditPattern(Arrays.copyOfRange(letters, starts[cell], starts[cell + 1]));
    }
    int count = 0;
    for (int other = first + 1; other < present.length; other++) {
      int shared = present[first] & present[other];
      double spare = Integer.bitCount(shared) * (1 - similarity + SLACK);
      for (int rest = shared; rest != 0 && spare >= 0; rest &= rest - 1) {
        int column = Integer.numberOfTrailingZeros(rest);
        int start = starts[other * columns + column];
        int length = starts[other * columns + column + 1] - start;
        int longer = Math.max(length, patterns[column].length());
        spare -=
            (double) patterns[column].distance(letters, start, length, (int) (spare * longer))
                / longer;
      }
      count += shared != 0 && spare >= 0 ? 1 : 0;
    }
    return count;
  }
}
