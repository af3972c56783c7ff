package org.lucenemetric.sprawl.internal.table.edit;

import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.lucenemetric.metric.internal.text.LetterCodes;

/** As {@link PlainEditLoops} for 256 texts, using only calls that Java 17 already has. */
final class SimdEditLoops implements EditLoops {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_256;
  private static final int WIDTH = 4;
  private static final LongVector ALL = LongVector.broadcast(LONGS, -1L);
  private static final LongVector NONE = LongVector.zero(LONGS);

  @Override
  public int width() {
    return WIDTH;
  }

  private static LongVector load(long[] sets, int set) {
    return LongVector.fromArray(LONGS, sets, set * WIDTH);
  }

  /** The JIT keeps vectors in registers only in small methods, so this goes in four passes. */
  @Override
  public void decode(long[] planes, int at, int stride, Cells cells, int from, int to) {
    splitByTwoBits(planes, at, stride, cells.low, from, to);
    splitByTwoBits(planes, at + 2 * stride, stride, cells.high, from, to);
    splitByTopBit(planes, at + 4 * stride, stride, cells, from, to);
    startSteps(cells, from, to);
  }

  private static void splitByTwoBits(
      long[] planes, int at, int stride, long[][] sets, int from, int to) {

    for (int column = from; column < to; column++) {
      int plane = at + column * LetterCodes.BITS * stride;
      LongVector low = LongVector.fromArray(LONGS, planes, plane);
      LongVector high = LongVector.fromArray(LONGS, planes, plane + stride);
      LongVector both = low.and(high);
      low.or(high).lanewise(XOR, ALL).intoArray(sets[0], column * WIDTH);
      low.lanewise(XOR, both).intoArray(sets[1], column * WIDTH);
      high.lanewise(XOR, both).intoArray(sets[2], column * WIDTH);
      both.intoArray(sets[3], column * WIDTH);
    }
  }

  private static void splitByTopBit(
      long[] planes, int at, int stride, Cells cells, int from, int to) {
    for (int bits = 0; bits < 4; bits++) {
      long[] without = cells.high[bits];
      long[] with = cells.high[bits + 4];
      for (int column = from; column < to; column++) {
        LongVector texts = load(without, column);
        LongVector set =
            texts.and(LongVector.fromArray(LONGS, planes, at + column * LetterCodes.BITS * stride));
        set.intoArray(with, column * WIDTH);
        texts.lanewise(XOR, set).intoArray(without, column * WIDTH);
      }
    }
  }

  private static void startSteps(Cells cells, int from, int to) {

    for (int column = from; column < to; column++) {
      load(cells.low[0], column)
          .and(load(cells.high[0], column))
          .intoArray(cells.noRise, column * WIDTH);
      NONE.intoArray(cells.fall, column * WIDTH);
    }
  }

  @Override
  public void fill(Cells cells, int code, int from, int to) {
    long[] noRises = cells.noRise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    long[] low = cells.low[code & 3];
    long[] high = cells.high[code >> 2];
    LongVector riseDown = LongVector.broadcast(LONGS, -1L);
    LongVector fallDown = LongVector.zero(LONGS);
    for (int column = from; column < to; column++) {
      LongVector noRise = load(noRises, column);
      LongVector fall = load(falls, column);
      LongVector level = load(low, column).and(load(high, column)).or(fall).or(fallDown);
      level.intoArray(levels, column * WIDTH);
      level.or(riseDown).lanewise(XOR, fallDown).intoArray(noRises, column * WIDTH);
      level.and(riseDown).intoArray(falls, column * WIDTH);
      LongVector both = noRise.and(level);
      riseDown = noRise.lanewise(XOR, both).or(fall);
      fallDown = level.lanewise(XOR, both);
    }
  }

  @Override
  public void fillWithSwaps(Cells cells, int code, int from, int to) {
    long[] noRises = cells.noRise;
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
    for (int column = from; column < to; column++) {
      LongVector equal = load(low, column).and(load(high, column));
      LongVector noRise = load(noRises, column);
      LongVector fall = load(falls, column);
      LongVector swappingDown = load(swapping, column);
      LongVector swapped = swappingAcross.and(load(equals, column)).or(swappingDown.and(equalLeft));
      LongVector level = equal.or(fall).or(swapped).or(fallDown);
      LongVector rise = noRise.lanewise(XOR, all);
      swappingAcross =
          equal.and(load(levels, column).lanewise(XOR, all)).or(swappingAcross.and(rise));
      equal.and(gainLeft).or(swappingDown.and(riseDown)).intoArray(swapping, column * WIDTH);
      equal.intoArray(equals, column * WIDTH);
      level.intoArray(levels, column * WIDTH);
      level.or(riseDown).lanewise(XOR, fallDown).intoArray(noRises, column * WIDTH);
      level.and(riseDown).intoArray(falls, column * WIDTH);
      gainLeft = level.lanewise(XOR, all);
      riseDown = noRise.and(gainLeft).or(fall);
      fallDown = level.and(rise);
      equalLeft = equal;
    }
  }

  @Override
  public boolean countOthers(long[] sets, int set, int digits, Cells cells) {
    long[] counter = cells.counter;
    LongVector carry = load(sets, set).lanewise(XOR, ALL);
    for (int place = 0; place < digits; place++) {
      LongVector digit = load(counter, place);
      digit.lanewise(XOR, carry).intoArray(counter, place * WIDTH);
      carry = carry.and(digit);
    }
    LongVector left = load(cells.live, 0).and(carry.lanewise(XOR, ALL));
    left.intoArray(cells.live, 0);
    return left.compare(NE, NONE).anyTrue();
  }
}
