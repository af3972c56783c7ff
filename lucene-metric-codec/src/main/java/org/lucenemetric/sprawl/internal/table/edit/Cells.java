package org.lucenemetric.sprawl.internal.table.edit;

import static org.lucenemetric.sprawl.internal.table.edit.EditTable.STRIPES;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.lucenemetric.metric.internal.text.LetterCodes;

/**
 * The latest row of an {@link EditTable}, and the letters of its texts. Each array holds a set of
 * texts for each column, as {@link EditTable#STRIPES} longs from {@code column * STRIPES}. Column 0
 * is the table's left edge, so the letters start in column 1.
 */
final class Cells {

  /** Room for this many more columns is made at once, as the next texts are seldom much longer. */
  private static final int SPARE_COLUMNS = 24;

  /** For each bit of a code, the texts that have it. */
  final long[][] planes = new long[LetterCodes.BITS][];

  /** For each value of a code's two low bits, the texts that have those bits. */
  final long[][] low = new long[4][];

  /** The same for the three high bits. The texts that have a code are those in both of its sets. */
  final long[][] high = new long[8][];

  /** The texts whose cell is greater than the one to its left. */
  long[] rise = {};

  /** The texts whose cell is less than the one to its left. */
  long[] fall = {};

  /** The texts whose cell equals the one before it on its diagonal. */
  long[] level = {};

  // Room for the next row, for a loop that cannot overwrite this one as it goes.
  long[] nextRise = {};
  long[] nextFall = {};

  /** The texts whose letter matches that of this row. Only swaps need it. */
  long[] equal = {};

  /** The texts for which a swap that began in an earlier row could still pay. */
  long[] swapping = {};

  private final boolean swaps;

  Cells(boolean swaps) {
    this.swaps = swaps;
  }

  /** Makes room for texts of so many letters. It may discard all that was held. */
  void makeRoom(int columns) {
    if (rise.length <= columns * STRIPES) {
      int length = ArrayUtil.oversize(columns + SPARE_COLUMNS, Long.BYTES) * STRIPES;
      Arrays.setAll(planes, bit -> new long[length]);
      Arrays.setAll(low, bits -> new long[length]);
      Arrays.setAll(high, bits -> new long[length]);
      rise = new long[length];
      fall = new long[length];
      level = new long[length];
      nextRise = new long[length];
      nextFall = new long[length];
      equal = new long[swaps ? length : 0];
      swapping = new long[swaps ? length : 0];
    }
  }

  /** Makes the next row the latest. */
  void advance() {
    long[] oldRise = rise;
    long[] oldFall = fall;
    rise = nextRise;
    fall = nextFall;
    nextRise = oldRise;
    nextFall = oldFall;
  }

  /**
   * Sets {@link #low} and {@link #high} from the planes for a range of columns. Their steps become
   * those of the table's top edge: a rise for each letter, and none for padding.
   */
  void decode(int from, int to) {
    int start = from * STRIPES;
    int end = to * STRIPES;
    // The JIT vectorises only short loops, so this takes several passes.
    split(planes[0], planes[1], low, start, end);
    split(planes[2], planes[3], high, start, end);
    for (int bits = 0; bits < 4; bits++) {
      moveOut(planes[4], high[bits], high[bits + 4], start, end);
    }
    startSteps(start, end);
    if (swaps) {
      // No swap begins above a column's first cell.
      Arrays.fill(level, start, end, -1);
      Arrays.fill(equal, start, end, 0);
      Arrays.fill(swapping, start, end, 0);
    }
  }

  /** Shares the texts out among four sets, by the values of two bits. */
  private static void split(long[] lowBit, long[] highBit, long[][] sets, int start, int end) {
    long[] neither = sets[0];
    long[] onlyLow = sets[1];
    long[] onlyHigh = sets[2];
    long[] both = sets[3];
    for (int i = start; i < end; i++) {
      long low = lowBit[i];
      long high = highBit[i];
      neither[i] = ~(low | high);
      onlyLow[i] = low & ~high;
      onlyHigh[i] = ~low & high;
      both[i] = low & high;
    }
  }

  /** Moves the texts that have a bit out of one set, and makes them another. */
  private static void moveOut(long[] bit, long[] without, long[] with, int start, int end) {
    for (int i = start; i < end; i++) {
      long moved = without[i] & bit[i];
      without[i] ^= moved;
      with[i] = moved;
    }
  }

  /** Sets both rows, since the band may reach a column in either. Padding has code 0. */
  private void startSteps(int start, int end) {
    long[] lowZero = low[0];
    long[] highZero = high[0];
    for (int i = start; i < end; i++) {
      long letter = ~(lowZero[i] & highZero[i]);
      rise[i] = letter;
      nextRise[i] = letter;
      fall[i] = 0;
      nextFall[i] = 0;
    }
  }
}
