package org.lucenemetric.metric.internal.text.words;

/**
 * The cheapest way to give each row of a square table of costs its own column, by the Hungarian
 * method. Rows come one at a time and the total never falls, so a caller can stop once it is too
 * high, without working out the other rows.
 *
 * <p>Each row and column has a <i>price</i>. No cell costs less than its two prices together, and a
 * chosen cell costs exactly that, which proves the choice cheapest. The difference is the cell's
 * <i>slack</i>.
 */
final class Assignment {
  private static final int NONE = -1;

  private int[][] costs = new int[0][];
  private int[] rowPrices = {};
  private int[] columnPrices = {};
  private int[] rowOfColumn = {};

  // The state of the search for a free column. For each column: the least slack of any path to it,
  // the column before it on that path, and whether the search has reached it.
  private int[] slack = {};
  private int[] previous = {};
  private boolean[] reached = {};

  private int size;
  private int rows;
  private int total;

  /** Starts on a table of so many rows and columns. */
  void start(int newSize) {
    if (newSize > costs.length) {
      costs = new int[newSize][newSize];
      rowPrices = new int[newSize];
      columnPrices = new int[newSize];
      rowOfColumn = new int[newSize];
      slack = new int[newSize];
      previous = new int[newSize];
      reached = new boolean[newSize];
    }
    size = newSize;
    rows = 0;
    total = 0;
    for (int i = 0; i < size; i++) {
      rowPrices[i] = 0;
      columnPrices[i] = 0;
      rowOfColumn[i] = NONE;
    }
  }

  /** Returns the array to fill with the next row's costs, none of them negative. */
  int[] nextRow() {
    return costs[rows];
  }

  /** Takes in that row, and returns the least total for the rows so far. */
  int addRow() {
    int added = rows++;
    for (int column = 0; column < size; column++) {
      slack[column] = Integer.MAX_VALUE;
      reached[column] = false;
    }
    // Find the path of least slack from the new row to a free column. A column that is taken leads
    // on to the row that holds it. Then move each row on the path to its next column.
    int column = NONE;
    for (int row = added; row != NONE; row = rowOfColumn[column]) {
      column = nearestColumn(row, column);
      reprice(added, slack[column]);
      reached[column] = true;
    }
    for (; column != NONE; column = previous[column]) {
      rowOfColumn[column] = previous[column] == NONE ? added : rowOfColumn[previous[column]];
    }
    return total;
  }

  /**
   * Extends the paths through a row, which holds the given column, and returns the unreached column
   * of least slack.
   */
  private int nearestColumn(int row, int held) {
    int nearest = NONE;
    for (int column = 0; column < size; column++) {
      if (!reached[column]) {
        int throughRow = costs[row][column] - rowPrices[row] - columnPrices[column];
        if (throughRow < slack[column]) {
          slack[column] = throughRow;
          previous[column] = held;
        }
        nearest = nearest == NONE || slack[column] < slack[nearest] ? column : nearest;
      }
    }
    return nearest;
  }

  /**
   * Changes the prices so that the slack of every path to an unreached column falls by an amount.
   */
  private void reprice(int added, int amount) {
    total += amount;
    rowPrices[added] += amount;
    for (int column = 0; column < size; column++) {
      if (reached[column]) {
        rowPrices[rowOfColumn[column]] += amount;
        columnPrices[column] -= amount;
      } else {
        slack[column] -= amount;
      }
    }
  }
}
