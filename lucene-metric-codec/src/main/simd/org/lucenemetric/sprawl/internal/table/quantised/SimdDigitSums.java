package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.apache.lucene.store.IndexInput;

/** The sums of digits by the incubating Vector API, using only calls that Java 17 already has. */
final class SimdDigitSums implements DigitSums {
  static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > PADDING
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;

  /** Reads a mapped file in place, with no copy. */
  @Override
  public void addStage(IndexInput data, long start, int from, int to, RowBatch rows)
      throws IOException {
    long columnBytes = (long) rows.size * Integer.BYTES;
    // The last vector of the last column reaches into whatever follows it.
    Object segment =
        SimdSegments.slice(data, start, (to - from) * columnBytes + INTS.vectorByteSize());
    if (segment == null) {
      DigitSums.addCopies(this, data, start, from, to, rows);
      return;
    }
    for (int word = from; word < to; word++) {
      addInPlace(segment, (word - from) * columnBytes, rows.size, rows.weights, word, rows.sums);
    }
  }

  private static void addInPlace(
      Object segment, long start, int count, Weights weights, int word, int[] sums) {
    IntVector m0 = IntVector.broadcast(INTS, weights.multipliers[0][word]);
    IntVector m1 = IntVector.broadcast(INTS, weights.multipliers[1][word]);
    IntVector m2 = IntVector.broadcast(INTS, weights.multipliers[2][word]);
    IntVector m3 = IntVector.broadcast(INTS, weights.multipliers[3][word]);
    int shift = weights.shifts[word];
    for (int row = 0; row < count; row += INTS.length()) {
      IntVector digits = SimdSegments.load(segment, start + (long) row * Integer.BYTES);
      IntVector product = product(digits, m0, m1, m2, m3);
      load(sums, row).add(product.lanewise(VectorOperators.ASHR, shift)).intoArray(sums, row);
    }
  }

  @Override
  public void addColumn(int[] column, int count, Weights weights, int word, int[] sums) {
    IntVector m0 = IntVector.broadcast(INTS, weights.multipliers[0][word]);
    IntVector m1 = IntVector.broadcast(INTS, weights.multipliers[1][word]);
    IntVector m2 = IntVector.broadcast(INTS, weights.multipliers[2][word]);
    IntVector m3 = IntVector.broadcast(INTS, weights.multipliers[3][word]);
    int shift = weights.shifts[word];
    for (int row = 0; row < count; row += INTS.length()) {
      IntVector product = product(load(column, row), m0, m1, m2, m3);
      load(sums, row).add(product.lanewise(VectorOperators.ASHR, shift)).intoArray(sums, row);
    }
  }

  @Override
  public void sumRows(int[] rows, int length, int count, Weights weights, int[] sums) {
    for (int row = 0; row < count; row++) {
      sums[row] = sumRow(rows, row * length, weights);
    }
  }

  private static int sumRow(int[] row, int start, Weights weights) {
    int[][] m = weights.multipliers;
    IntVector sum = IntVector.zero(INTS);
    for (int word = 0; word < weights.words; word += INTS.length()) {
      IntVector product =
          product(
              load(row, start + word),
              load(m[0], word),
              load(m[1], word),
              load(m[2], word),
              load(m[3], word));
      sum = sum.add(product.lanewise(VectorOperators.ASHR, load(weights.shifts, word)));
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }

  /** As {@link Weights#product}. */
  private static IntVector product(
      IntVector words, IntVector m0, IntVector m1, IntVector m2, IntVector m3) {
    IntVector low = words.mul(m0).add(pair(words, 4).mul(m1));
    return low.add(pair(words, 8).mul(m2).add(pair(words, 12).mul(m3)));
  }

  private static IntVector load(int[] ints, int at) {
    return IntVector.fromArray(INTS, ints, at);
  }

  private static IntVector pair(IntVector words, int skip) {
    return words.lanewise(VectorOperators.LSHR, skip).and(Weights.PAIR);
  }
}
