package org.lucenemetric.sprawl.internal.table.edit;

import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** As {@link PlainEditColumns} for 256 texts, using only calls that Java 17 already has. */
final class SimdEditColumns implements EditColumns {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_256;
  private static final int WIDTH = 4;

  /** All texts, and then none: what a plane is XORed with to find those whose bit is 0, or 1. */
  private static final long[] FLIPS = {-1, -1, -1, -1, 0, 0, 0, 0};

  @Override
  public int width() {
    return WIDTH;
  }

  private static LongVector load(long[] sets, int set) {
    return LongVector.fromArray(LONGS, sets, set * WIDTH);
  }

  @Override
  public void decode(long[] planes, int at, int stride, Cells cells) {
    long[] having = cells.having;
    LongVector bit0 = LongVector.fromArray(LONGS, planes, at);
    LongVector bit1 = LongVector.fromArray(LONGS, planes, at + stride);
    LongVector three = bit0.and(bit1);
    LongVector two = bit1.lanewise(XOR, three);
    LongVector one = bit0.lanewise(XOR, three);
    LongVector zero = bit0.or(bit1).lanewise(XOR, -1L);
    LongVector bit2 = LongVector.fromArray(LONGS, planes, at + 2 * stride);
    LongVector bit3 = LongVector.fromArray(LONGS, planes, at + 3 * stride);
    LongVector bit4 = LongVector.fromArray(LONGS, planes, at + 4 * stride);
    for (int high = 0; high < Cells.CODES / 4; high++) {
      LongVector texts =
          bit2.lanewise(XOR, load(FLIPS, high & 1))
              .and(bit3.lanewise(XOR, load(FLIPS, high >> 1 & 1)))
              .and(bit4.lanewise(XOR, load(FLIPS, high >> 2)));
      texts.and(zero).intoArray(having, (4 * high) * WIDTH);
      texts.and(one).intoArray(having, (4 * high + 1) * WIDTH);
      texts.and(two).intoArray(having, (4 * high + 2) * WIDTH);
      texts.and(three).intoArray(having, (4 * high + 3) * WIDTH);
    }
  }

  @Override
  public void fill(Cells cells, int from, int to) {
    int[] query = cells.query;
    long[] having = cells.having;
    long[] noRises = cells.noRise;
    long[] falls = cells.fall;
    long[] levels = cells.level;
    LongVector riseAcross = load(having, 0).lanewise(XOR, -1L);
    LongVector fallAcross = LongVector.zero(LONGS);
    for (int row = from; row < to; row++) {
      LongVector noRise = load(noRises, row);
      LongVector fall = load(falls, row);
      LongVector level = load(having, query[row]).or(fall).or(fallAcross);
      level.intoArray(levels, row * WIDTH);
      level.or(riseAcross).lanewise(XOR, fallAcross).intoArray(noRises, row * WIDTH);
      level.and(riseAcross).intoArray(falls, row * WIDTH);
      LongVector both = noRise.and(level);
      riseAcross = noRise.lanewise(XOR, both).or(fall);
      fallAcross = level.lanewise(XOR, both);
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
    long[] swapping = cells.swapping;
    LongVector all = load(FLIPS, 0);
    LongVector none = load(FLIPS, 1);
    LongVector riseAcross = load(having, 0).lanewise(XOR, all);
    LongVector fallAcross = none;
    LongVector swappingDown = none;
    LongVector equalAbove = none;
    LongVector gainAbove = none;
    for (int row = from; row < to; row++) {
      LongVector equal = load(having, query[row]);
      LongVector noRise = load(noRises, row);
      LongVector fall = load(falls, row);
      LongVector swappingAcross = load(swapping, row);
      LongVector swapped =
          swappingDown.and(load(havingBefore, query[row])).or(swappingAcross.and(equalAbove));
      LongVector level = equal.or(fall).or(swapped).or(fallAcross);
      LongVector rise = noRise.lanewise(XOR, all);
      swappingDown = equal.and(load(levels, row).lanewise(XOR, all)).or(swappingDown.and(rise));
      equal.and(gainAbove).or(swappingAcross.and(riseAcross)).intoArray(swapping, row * WIDTH);
      level.intoArray(levels, row * WIDTH);
      level.or(riseAcross).lanewise(XOR, fallAcross).intoArray(noRises, row * WIDTH);
      level.and(riseAcross).intoArray(falls, row * WIDTH);
      gainAbove = level.lanewise(XOR, all);
      riseAcross = noRise.and(gainAbove).or(fall);
      fallAcross = level.and(rise);
      equalAbove = equal;
    }
  }

  @Override
  public boolean countOthers(long[] sets, int set, int digits, Cells cells) {
    long[] counter = cells.counter;
    long[] live = cells.live;
    LongVector carry = load(sets, set).lanewise(XOR, -1L);
    for (int place = 0; place < digits; place++) {
      LongVector digit = load(counter, place);
      digit.lanewise(XOR, carry).intoArray(counter, place * WIDTH);
      carry = carry.and(digit);
    }
    LongVector left = load(live, 0).and(carry.lanewise(XOR, -1L));
    left.intoArray(live, 0);
    return left.compare(VectorOperators.NE, 0L).anyTrue();
  }
}
