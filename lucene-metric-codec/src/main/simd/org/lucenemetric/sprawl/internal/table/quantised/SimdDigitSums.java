package org.lucenemetric.sprawl.internal.table.quantised;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The sums of digits by the incubating Vector API, using only calls that Java 17 already has. */
final class SimdDigitSums implements DigitSums {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > PADDING
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;

  @Override
  public void addColumn(int[] column, int count, int[] weights, int word, int[] sums) {
    int at = word * Weights.INTS_PER_WORD;
    IntVector m0 = IntVector.broadcast(INTS, weights[at]);
    IntVector m1 = IntVector.broadcast(INTS, weights[at + 1]);
    IntVector m2 = IntVector.broadcast(INTS, weights[at + 2]);
    IntVector m3 = IntVector.broadcast(INTS, weights[at + 3]);
    int shift = weights[at + 4];
    for (int row = 0; row < count; row += INTS.length()) {
      IntVector words = IntVector.fromArray(INTS, column, row);
      IntVector low = pair(words, 0).mul(m0).add(pair(words, 4).mul(m1));
      IntVector high = pair(words, 8).mul(m2).add(pair(words, 12).mul(m3));
      IntVector.fromArray(INTS, sums, row)
          .add(low.lanewise(VectorOperators.ASHR, shift))
          .add(high.lanewise(VectorOperators.ASHR, shift))
          .intoArray(sums, row);
    }
  }

  private static IntVector pair(IntVector words, int skip) {
    return words.lanewise(VectorOperators.LSHR, skip).and(Weights.PAIR);
  }
}
