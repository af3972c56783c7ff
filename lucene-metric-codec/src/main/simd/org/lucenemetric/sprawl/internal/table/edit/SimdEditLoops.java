package org.lucenemetric.sprawl.internal.table.edit;

import static jdk.incubator.vector.VectorOperators.XOR;
import static org.lucenemetric.sprawl.internal.table.edit.EditTable.STRIPES;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** As {@link PlainEditLoops} with vectors, using only calls that Java 17 already has. */
final class SimdEditLoops implements EditLoops {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_256;

  @Override
  public double cellCost(boolean swaps) {
    return swaps ? 3 : 1.5;
  }

  private static LongVector load(long[] sets, int at) {
    return LongVector.fromArray(LONGS, sets, at);
  }

  @Override
  public int maxRows() {
    return 2;
  }

  @Override
  public void fill(Cells cells, int[] query, int row, int rows, int from, int to, int diagonal) {
    if (rows == 1) {
      PlainEditLoops.fillRow(cells, query[row], from, to);
    } else {
      fillTwoRows(cells, query[row], query[row + 1], from, to, diagonal * STRIPES);
    }
  }

  /** Stores take the most time, and the first of two rows needs none. */
  private static void fillTwoRows(Cells cells, int code1, int code2, int from, int to, int kept) {
    long[] rises = cells.rise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    long[] low1 = cells.low[code1 & 3];
    long[] high1 = cells.high[code1 >> 2];
    long[] low2 = cells.low[code2 & 3];
    long[] high2 = cells.high[code2 >> 2];
    LongVector noRiseDown1 = LongVector.zero(LONGS);
    LongVector fallDown1 = noRiseDown1;
    LongVector noRiseDown2 = noRiseDown1;
    LongVector fallDown2 = noRiseDown1;
    for (int at = from * STRIPES; at < to * STRIPES; at += STRIPES) {
      LongVector rise0 = load(rises, at);
      LongVector fall0 = load(falls, at);
      LongVector level1 = load(low1, at).and(load(high1, at)).or(fall0).or(fallDown1);
      LongVector both1 = level1.and(noRiseDown1);
      LongVector rise1 = noRiseDown1.lanewise(XOR, both1).or(fallDown1);
      LongVector fall1 = level1.lanewise(XOR, both1);
      noRiseDown1 = level1.or(rise0).lanewise(XOR, fall0);
      fallDown1 = level1.and(rise0);

      LongVector level2 = load(low2, at).and(load(high2, at)).or(fall1).or(fallDown2);
      LongVector both2 = level2.and(noRiseDown2);
      noRiseDown2.lanewise(XOR, both2).or(fallDown2).intoArray(rises, at);
      level2.lanewise(XOR, both2).intoArray(falls, at);
      noRiseDown2 = level2.or(rise1).lanewise(XOR, fall1);
      fallDown2 = level2.and(rise1);

      if (at == kept) {
        level1.intoArray(levels, at);
      } else if (at == kept + STRIPES) {
        level2.intoArray(levels, at);
      }
    }
  }

  @Override
  public void fillWithSwaps(Cells cells, int code, int from, int to, long[] live) {
    long[] rises = cells.rise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    long[] equals = cells.equal;
    long[] swapping = cells.swapping;
    long[] low = cells.low[code & 3];
    long[] high = cells.high[code >> 2];
    LongVector all = LongVector.broadcast(LONGS, -1L);
    LongVector riseDown = all;
    LongVector fallDown = all.lanewise(XOR, all);
    LongVector swappingAcross = fallDown;
    LongVector equalLeft = fallDown;
    LongVector gainLeft = fallDown;
    for (int at = from * STRIPES; at < to * STRIPES; at += STRIPES) {
      LongVector equal = load(low, at).and(load(high, at));
      LongVector rise = load(rises, at);
      LongVector fall = load(falls, at);
      LongVector swappingDown = load(swapping, at);
      LongVector swapped = swappingAcross.and(load(equals, at)).or(swappingDown.and(equalLeft));
      LongVector level = equal.or(fall).or(swapped).or(fallDown);
      swappingAcross = equal.and(load(levels, at).lanewise(XOR, all)).or(swappingAcross.and(rise));
      equal.and(gainLeft).or(swappingDown.and(riseDown)).intoArray(swapping, at);
      equal.intoArray(equals, at);
      level.intoArray(levels, at);
      level.or(riseDown).lanewise(XOR, all).or(fallDown).intoArray(rises, at);
      level.and(riseDown).intoArray(falls, at);
      gainLeft = level.lanewise(XOR, all);
      riseDown = level.or(rise).lanewise(XOR, all).or(fall);
      fallDown = level.and(rise);
      equalLeft = equal;
    }
  }
}
