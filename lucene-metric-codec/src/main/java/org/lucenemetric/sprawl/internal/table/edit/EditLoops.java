package org.lucenemetric.sprawl.internal.table.edit;

import org.lucenemetric.metric.internal.Vectorization;
import org.lucenemetric.metric.internal.text.LetterCodes;

/**
 * The loops that fill one row of an {@link EditTable}, for as many texts as a register has bits.
 *
 * <p>Neighbouring cells differ by at most one, so a row is held as its steps. A cell is
 * <i>level</i>, equal to the one before it on its diagonal, if the letters match or if the step
 * across above it or the step down to its left is a fall; otherwise it gains one. Its own step
 * across is that gain less the step down to its left, and its step down is that gain less the step
 * across above it.
 */
interface EditLoops {
  /** The loops for one long of texts. */
  EditLoops PLAIN = new PlainEditLoops();

  /** The widest loops that this JVM runs quickly. */
  EditLoops BEST = Vectorization.choose(EditLoops.class, PLAIN, EditLoops::works);

  /** Returns the number of longs in a set of texts. */
  int width();

  /**
   * Sets {@link Cells#low} and {@link Cells#high} for a range of columns, and their steps to those
   * of the table's top edge: a rise for each letter, and none for padding.
   *
   * @param at where the lowest plane of column 0 starts
   * @param stride how many longs apart the planes lie
   */
  void decode(long[] planes, int at, int stride, Cells cells, int from, int to);

  /** Fills a range of columns in the row of a letter, by Levenshtein's rule. */
  void fill(Cells cells, int code, int from, int to);

  /**
   * As {@link #fill}, by Damerau's rule. A swap with letters between its two halves saves one edit
   * on deleting those and replacing both halves. So it makes its last cell level if the cell where
   * it began was not, and every step since was a rise.
   */
  void fillWithSwaps(Cells cells, int code, int from, int to);

  /**
   * Adds one to the counter of each text that is not in a set, and drops those that overflow from
   * {@link Cells#live}.
   *
   * @return whether any text is left
   */
  boolean countOthers(long[] sets, int set, int digits, Cells cells);

  /** Runs each loop once, on a query of one letter that the first text alone has. */
  private static boolean works(EditLoops candidate) {
    int width = candidate.width();
    long[] planes = new long[LetterCodes.BITS * width];
    planes[0] = 1;
    Cells cells = new Cells(width);
    cells.makeRoom(1);
    cells.live[0] = -1;
    cells.counter[0] = -1;
    candidate.fillWithSwaps(cells, 1, 0, 1);
    candidate.decode(planes, 0, width, cells, 0, 1);
    candidate.fill(cells, 1, 0, 1);
    return candidate.countOthers(cells.level, 0, 1, cells) && cells.live[0] == 1;
  }
}
