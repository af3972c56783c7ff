package org.lucenemetric.sprawl.internal.table.edit;

import org.lucenemetric.metric.internal.Vectorization;

/**
 * The loops that fill the rows of an {@link EditTable}.
 *
 * <p>Neighbouring cells differ by at most one, so a row is held as its steps. A cell is
 * <i>level</i>, equal to the one before it on its diagonal, if the letters match or if the step
 * across above it or the step down to its left is a fall; otherwise it gains one. Its own step
 * across is that gain less the step down to its left, and its step down is that gain less the step
 * across above it.
 */
interface EditLoops {

  /** The quickest loops that this JVM runs. */
  EditLoops BEST = Vectorization.choose(EditLoops.class, new PlainEditLoops(), EditLoops::works);

  /** Returns the cost of one cell for all the texts of a group, in nanoseconds. */
  double cellCost(boolean swaps);

  /** Returns the most rows that {@link #fill} takes at once: 1 or 2. */
  int maxRows();

  /**
   * Fills a range of columns in the next rows, by Levenshtein's rule. The step down to the left of
   * the range is taken to be a rise. Columns outside the range that were filled before are spoilt.
   *
   * @param query the letters of the rows are {@code query[row]} up to {@code query[row + rows - 1]}
   * @param diagonal {@link Cells#level} is set for this column of the first row, the next column of
   *     the next row, and so on; elsewhere it is undefined
   */
  void fill(Cells cells, int[] query, int row, int rows, int from, int to, int diagonal);

  /**
   * As {@link #fill} for one row, by Damerau's rule. A swap with letters between its two halves
   * saves one edit on deleting those and replacing both halves. So it makes its last cell level if
   * the cell where it began was not, and every step since was a rise.
   *
   * @param live the texts whose cells are needed
   */
  void fillWithSwaps(Cells cells, int code, int from, int to, long[] live);

  /** Runs each loop once, on a query whose letter only the first text has. */
  private static boolean works(EditLoops candidate) {
    Cells cells = new Cells(true);
    cells.makeRoom(1);
    cells.planes[0][EditTable.STRIPES] = 1;
    candidate.fillWithSwaps(cells, 1, 1, 2, new long[EditTable.STRIPES]);
    cells.decode(1, 2);
    candidate.fill(cells, new int[] {1, 1}, 0, candidate.maxRows(), 1, 2, 1);
    return cells.level[EditTable.STRIPES] == 1;
  }
}
