package org.lucenemetric.sprawl.internal.table.edit;

import org.lucenemetric.metric.internal.Vectorization;

/**
 * The loops that fill one column of an {@link EditTable}, for as many texts as a register has bits.
 *
 * <p>Neighbouring cells differ by at most one, so a column is held as its steps. A cell is
 * <i>level</i>, equal to the one before it on its diagonal, if the letters match or if the step
 * down to its left or the step across above it is a fall; otherwise it is one greater. Its own step
 * down is that gain less the step across above it, and its step across is that gain less the step
 * down to its left.
 */
interface EditColumns {
  /** The loops for one long of texts. */
  EditColumns PLAIN = new PlainEditColumns();

  /** The widest loops that this JVM runs quickly. */
  EditColumns BEST = Vectorization.choose(EditColumns.class, PLAIN, EditColumns::works);

  /** Returns the number of longs in a set of texts. */
  int width();

  /** Sets {@link Cells#having} from a column's bit planes, which lie {@code stride} longs apart. */
  void decode(long[] planes, int at, int stride, Cells cells);

  /** Fills a range of rows by Levenshtein's rule. */
  void fill(Cells cells, int from, int to);

  /**
   * Fills a range of rows by Damerau's rule. A swap with letters between its two halves saves one
   * edit on deleting those and replacing both halves. So it makes its last cell level if the cell
   * where it began was not, and every step since was a rise.
   */
  void fillWithSwaps(Cells cells, int from, int to);

  /**
   * Adds one to the counter of each text that is not in a set, and drops those that overflow from
   * {@link Cells#live}.
   *
   * @return whether any text is left
   */
  boolean countOthers(long[] sets, int set, int digits, Cells cells);

  /** Runs each loop once, on a query of one letter that the first text alone has. */
  private static boolean works(EditColumns candidate) {
    int width = candidate.width();
    long[] planes = new long[Cells.CODES * width];
    planes[0] = 1;
    Cells cells = new Cells(new int[] {1}, width);
    cells.live[0] = -1;
    cells.counter[0] = -1;
    candidate.decode(planes, 0, width, cells);
    candidate.fillWithSwaps(cells, 0, 1);
    cells.reset(false);
    candidate.fill(cells, 0, 1);
    return candidate.countOthers(cells.level, 0, 1, cells) && cells.live[0] == 1;
  }
}
