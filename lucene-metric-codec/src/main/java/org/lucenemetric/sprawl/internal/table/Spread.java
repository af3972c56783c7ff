package org.lucenemetric.sprawl.internal.table;

/** Picks the column of numbers along which to split a set of rows. */
public final class Spread {

  /** The numbers in the leads of some rows. */
  public interface Cells {
    /** Returns one of the numbers. */
    double get(int row, int column);
  }

  private Spread() {}

  /** Returns the column of greatest variance, or -1 if none varies. */
  public static int widest(int rows, int columns, Cells cells) {
    int widest = -1;
    double greatest = 0;
    for (int column = 0; column < columns; column++) {
      double origin = cells.get(0, column);
      double sum = 0;
      double squares = 0;
      for (int row = 1; row < rows; row++) {
        double offset = cells.get(row, column) - origin;
        sum += offset;
        squares += offset * offset;
      }
      double variance = squares - sum * sum / rows;
      if (variance > greatest) {
        greatest = variance;
        widest = column;
      }
    }
    return widest;
  }
}
