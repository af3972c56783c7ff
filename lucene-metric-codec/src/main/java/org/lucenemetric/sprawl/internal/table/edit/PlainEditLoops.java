package org.lucenemetric.sprawl.internal.table.edit;

import static org.lucenemetric.sprawl.internal.table.edit.EditTable.STRIPES;

/** Fills rows in plain Java. */
final class PlainEditLoops implements EditLoops {

  @Override
  public double cellCost(boolean swaps) {
    return swaps ? 10 : 3.5;
  }

  @Override
  public int maxRows() {
    return 1;
  }

  @Override
  public void fill(Cells cells, int[] query, int row, int rows, int from, int to, int diagonal) {
    fillRow(cells, query[row], from, to);
  }

  /**
   * A long depends only on the one {@code STRIPES} before it, so the JIT can take that many at once
   * in a vector. It does so only in a short loop with no variable carried between turns. Hence the
   * two passes: joined, they take nearly three times as long.
   */
  static void fillRow(Cells cells, int code, int from, int to) {
    int left = (from - 1) * STRIPES;
    int last = (to - 1) * STRIPES;
    // A gain under a step of 0 makes the step down a rise.
    for (int stripe = 0; stripe < STRIPES; stripe++) {
      cells.level[left + stripe] = 0;
      cells.rise[left + stripe] = 0;
      cells.fall[left + stripe] = 0;
    }
    findLevels(cells, cells.low[code & 3], cells.high[code >> 2], left, last);
    findSteps(cells, left, last);
    cells.advance();
  }

  private static void findLevels(Cells cells, long[] low, long[] high, int start, int end) {
    long[] rises = cells.rise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    for (int left = start; left < end; left++) {
      int at = left + STRIPES;
      long fallDown = levels[left] & rises[left];
      levels[at] = (low[at] & high[at]) | falls[at] | fallDown;
    }
  }

  private static void findSteps(Cells cells, int start, int end) {
    long[] rises = cells.rise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    long[] nextRises = cells.nextRise;
    long[] nextFalls = cells.nextFall;
    for (int left = start; left < end; left++) {
      int at = left + STRIPES;
      long fallDown = levels[left] & rises[left];
      long noRiseDown = (levels[left] | rises[left]) ^ falls[left];
      long level = levels[at];
      long both = level & noRiseDown;
      nextRises[at] = (noRiseDown ^ both) | fallDown;
      nextFalls[at] = level ^ both;
    }
  }

  /** This would take too many passes to gain from vectors, so it goes stripe by stripe. */
  @Override
  public void fillWithSwaps(Cells cells, int code, int from, int to, long[] live) {
    for (int stripe = 0; stripe < STRIPES; stripe++) {
      if (live[stripe] != 0) {
        fillStripeWithSwaps(cells, code, from * STRIPES + stripe, to * STRIPES);
      }
    }
  }

  private static void fillStripeWithSwaps(Cells cells, int code, int start, int end) {
    long[] rises = cells.rise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    long[] equals = cells.equal;
    long[] swappingDown = cells.swapping;
    long[] low = cells.low[code & 3];
    long[] high = cells.high[code >> 2];
    long riseDown = -1;
    long fallDown = 0;
    long swappingAcross = 0;
    long equalLeft = 0;
    long levelLeft = -1;
    for (int at = start; at < end; at += STRIPES) {
      long equal = low[at] & high[at];
      long rise = rises[at];
      long fall = falls[at];
      long swapped = (swappingAcross & equals[at]) | (swappingDown[at] & equalLeft);
      long level = (equal | fall | swapped) | fallDown;
      swappingAcross = (equal & ~levels[at]) | (swappingAcross & rise);
      swappingDown[at] = (equal & ~levelLeft) | (swappingDown[at] & riseDown);
      equals[at] = equal;
      levels[at] = level;
      rises[at] = ~(level | riseDown) | fallDown;
      falls[at] = level & riseDown;
      riseDown = ~(level | rise) | fall;
      fallDown = level & rise;
      equalLeft = equal;
      levelLeft = level;
    }
  }
}
