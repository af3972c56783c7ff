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

  // The search for a free column: the least slack of a way to each, and the column before it.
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
    // Follow the least slack from the new row, through the rows that it would oust, to a free
    // column.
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
   * Opens the ways through a row, which holds the given column, and returns the nearest new one.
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

  /** Takes an amount off the slack of every way out of the rows that have been reached. */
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
