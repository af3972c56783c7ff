package org.lucenemetric.sprawl.internal.table.edit;

/** Fills columns for 64 texts, in plain Java. */
final class PlainEditColumns implements EditColumns {
  @Override
  public int width() {
    return 1;
  }

  @Override
  public void decode(long[] planes, int at, int stride, Cells cells) {
    long[] having = cells.having;
    long bit0 = planes[at];
    long bit1 = planes[at + stride];
    long bit2 = planes[at + 2 * stride];
    long bit3 = planes[at + 3 * stride];
    long bit4 = planes[at + 4 * stride];
    decodeEight(bit3 & bit4, bit0, bit1, bit2, having, 24);
    decodeEight(~bit3 & bit4, bit0, bit1, bit2, having, 16);
    decodeEight(bit3 & ~bit4, bit0, bit1, bit2, having, 8);
    decodeEight(~(bit3 | bit4), bit0, bit1, bit2, having, 0);
  }

  private static void decodeEight(
      long texts, long bit0, long bit1, long bit2, long[] having, int code) {
    decodeFour(texts & bit2, bit0, bit1, having, code + 4);
    decodeFour(texts & ~bit2, bit0, bit1, having, code);
  }

  private static void decodeFour(long texts, long bit0, long bit1, long[] having, int code) {
    having[code + 3] = texts & (bit0 & bit1);
    having[code + 2] = texts & (~bit0 & bit1);
    having[code + 1] = texts & (bit0 & ~bit1);
    having[code] = texts & ~(bit0 | bit1);
  }

  @Override
  public void fill(Cells cells, int from, int to) {
    int[] query = cells.query;
    long[] having = cells.having;
    long[] noRises = cells.noRise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    long riseAcross = ~having[0];
    long fallAcross = 0;
    for (int row = from; row < to; row++) {
      long noRise = noRises[row];
      long fall = falls[row];
      // The mask changes nothing, but spares the check of the index.
      long level = (having[query[row] & (having.length - 1)] | fall) | fallAcross;
      levels[row] = level;
      noRises[row] = (level | riseAcross) ^ fallAcross;
      falls[row] = level & riseAcross;
      riseAcross = (noRise & ~level) | fall;
      fallAcross = level & ~noRise;
    }
  }

  @Override
  public void fillWithSwaps(Cells cells, int from, int to) {
    int[] query = cells.query;
    long[] having = cells.having;
    long[] havingBefore = cells.havingBefore;
    long[] noRises = cells.noRise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    long[] swappingAcross = cells.swapping;
    long riseAcross = ~having[0];
    long fallAcross = 0;
    long swappingDown = 0;
    long equalAbove = 0;
    long levelAbove = -1;
    for (int row = from; row < to; row++) {
      long equal = having[query[row]];
      long noRise = noRises[row];
      long fall = falls[row];
      long swapped = (swappingDown & havingBefore[query[row]]) | (swappingAcross[row] & equalAbove);
      long level = (equal | fall | swapped) | fallAcross;
      swappingDown = (equal & ~levels[row]) | (swappingDown & ~noRise);
      swappingAcross[row] = (equal & ~levelAbove) | (swappingAcross[row] & riseAcross);
      levels[row] = level;
      noRises[row] = (level | riseAcross) ^ fallAcross;
      falls[row] = level & riseAcross;
      riseAcross = (noRise & ~level) | fall;
      fallAcross = level & ~noRise;
      equalAbove = equal;
      levelAbove = level;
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
