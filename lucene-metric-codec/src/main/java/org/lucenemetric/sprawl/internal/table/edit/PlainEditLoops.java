package org.lucenemetric.sprawl.internal.table.edit;

import org.lucenemetric.metric.internal.text.LetterCodes;

/** Fills rows for 64 texts, in plain Java. */
final class PlainEditLoops implements EditLoops {
  @Override
  public int width() {
    return 1;
  }

  @Override
  public void decode(long[] planes, int at, int stride, Cells cells, int from, int to) {
    for (int column = from; column < to; column++) {
      int plane = at + column * LetterCodes.BITS * stride;
      long bit0 = planes[plane];
      long bit1 = planes[plane + stride];
      long bit2 = planes[plane + 2 * stride];
      long bit3 = planes[plane + 3 * stride];
      long bit4 = planes[plane + 4 * stride];
      split(-1L, bit0, bit1, cells.low, 0, column);
      split(~bit4, bit2, bit3, cells.high, 0, column);
      split(bit4, bit2, bit3, cells.high, 4, column);
      cells.noRise[column] = ~(bit0 | bit1 | bit2 | bit3 | bit4);
      cells.fall[column] = 0;
    }
  }

  /** Shares some texts out among four sets, by the values of two bits. */
  private static void split(long texts, long low, long high, long[][] sets, int first, int column) {
    sets[first][column] = texts & ~(low | high);
    sets[first + 1][column] = texts & (low & ~high);
    sets[first + 2][column] = texts & (~low & high);
    sets[first + 3][column] = texts & (low & high);
  }

  @Override
  public void fill(Cells cells, int code, int from, int to) {
    long[] noRises = cells.noRise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    long[] low = cells.low[code & 3];
    long[] high = cells.high[code >> 2];
    long riseDown = -1;
    long fallDown = 0;
    for (int column = from; column < to; column++) {
      long noRise = noRises[column];
      long fall = falls[column];
      long level = ((low[column] & high[column]) | fall) | fallDown;
      levels[column] = level;
      noRises[column] = (level | riseDown) ^ fallDown;
      falls[column] = level & riseDown;
      riseDown = (noRise & ~level) | fall;
      fallDown = level & ~noRise;
    }
  }

  @Override
  public void fillWithSwaps(Cells cells, int code, int from, int to) {
    long[] noRises = cells.noRise;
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
    for (int column = from; column < to; column++) {
      long equal = low[column] & high[column];
      long noRise = noRises[column];
      long fall = falls[column];
      long swapped = (swappingAcross & equals[column]) | (swappingDown[column] & equalLeft);
      long level = (equal | fall | swapped) | fallDown;
      swappingAcross = (equal & ~levels[column]) | (swappingAcross & ~noRise);
      swappingDown[column] = (equal & ~levelLeft) | (swappingDown[column] & riseDown);
      equals[column] = equal;
      levels[column] = level;
      noRises[column] = (level | riseDown) ^ fallDown;
      falls[column] = level & riseDown;
      riseDown = (noRise & ~level) | fall;
      fallDown = level & ~noRise;
      equalLeft = equal;
      levelLeft = level;
    }
  }

  @Override
  public boolean countOthers(long[] sets, int set, int digits, Cells cells) {
    long[] counter = cells.counter;
    long carry = ~sets[set];
    for (int place = 0; place < digits; place++) {
      long digit = counter[place];
      counter[place] = digit ^ carry;
      carry &= digit;
    }
    cells.live[0] &= ~carry;
    return cells.live[0] != 0;
  }
}
