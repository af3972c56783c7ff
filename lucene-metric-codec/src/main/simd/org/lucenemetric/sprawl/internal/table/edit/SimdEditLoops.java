package org.lucenemetric.sprawl.internal.table.edit;

import static jdk.incubator.vector.VectorOperators.XOR;
import static org.lucenemetric.sprawl.internal.table.edit.EditTable.STRIPES;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** As {@link PlainEditLoops} in one pass, using only calls that Java 17 already has. */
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
  public void fill(Cells cells, int code, int from, int to) {
    long[] rises = cells.rise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    long[] low = cells.low[code & 3];
    long[] high = cells.high[code >> 2];
    LongVector noRiseDown = LongVector.zero(LONGS);
    LongVector fallDown = LongVector.zero(LONGS);
    for (int at = from * STRIPES; at < to * STRIPES; at += STRIPES) {
      LongVector rise = load(rises, at);
      LongVector fall = load(falls, at);
      LongVector level = load(low, at).and(load(high, at)).or(fall).or(fallDown);
      LongVector both = level.and(noRiseDown);
      level.intoArray(levels, at);
      noRiseDown.lanewise(XOR, both).or(fallDown).intoArray(rises, at);
      level.lanewise(XOR, both).intoArray(falls, at);
      noRiseDown = level.or(rise).lanewise(XOR, fall);
      fallDown = level.and(rise);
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
