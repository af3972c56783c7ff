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

  /**
   * The cost of making the arrays for texts of a line or so, and of bringing them into the cache.
   */
  private static final double START_COST = 10_000;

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

  /** Whether swapping two letters counts as one edit. */
  final boolean swaps;

  /** What filling the table would have saved so far, in nanoseconds. */
  private double savings;

  Cells(boolean swaps) {
    this.swaps = swaps;
  }

  /**
   * Notes what filling one table would save, and returns whether the savings so far pay for making
   * the arrays. A narrow search seldom gets that far.
   */
  boolean paysToStart(double saving) {
    savings += saving;
    return savings > START_COST;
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
    splitLow(start, end);
    splitHigh(-1, 0, start, end);
    splitHigh(0, 4, start, end);
    startSteps(start, end);
    if (swaps) {
      // No swap begins above a column's first cell.
      Arrays.fill(level, start, end, -1);
      Arrays.fill(equal, start, end, 0);
      Arrays.fill(swapping, start, end, 0);
    }
  }

  private void splitLow(int start, int end) {
    long[] bits0 = planes[0];
    long[] bits1 = planes[1];
    long[] neither = low[0];
    long[] first = low[1];
    long[] second = low[2];
    long[] both = low[3];
    for (int i = start; i < end; i++) {
      long bit0 = bits0[i];
      long bit1 = bits1[i];
      neither[i] = ~(bit0 | bit1);
      first[i] = bit0 & ~bit1;
      second[i] = ~bit0 & bit1;
      both[i] = bit0 & bit1;
    }
  }

  /** Fills four sets with the texts that have the top bit, or if {@code flip} is -1, lack it. */
  private void splitHigh(long flip, int firstSet, int start, int end) {
    long[] bits2 = planes[2];
    long[] bits3 = planes[3];
    long[] bits4 = planes[4];
    long[] neither = high[firstSet];
    long[] first = high[firstSet + 1];
    long[] second = high[firstSet + 2];
    long[] both = high[firstSet + 3];
    for (int i = start; i < end; i++) {
      long texts = bits4[i] ^ flip;
      long bit2 = bits2[i];
      long with3 = texts & bits3[i];
      long without3 = texts ^ with3;
      neither[i] = without3 ^ (without3 & bit2);
      first[i] = without3 & bit2;
      second[i] = with3 ^ (with3 & bit2);
      both[i] = with3 & bit2;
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
