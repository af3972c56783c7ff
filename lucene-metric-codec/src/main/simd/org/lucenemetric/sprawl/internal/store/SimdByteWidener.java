package org.lucenemetric.sprawl.internal.store;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Widens bytes by the incubating Vector API, using only calls that Java 17 already has. */
final class SimdByteWidener implements ByteWidener {
  private static final int LANES = 8;
  private static final ByteWidener REST = new Plain();

  @Override
  public void widen(byte[] bytes, int from, int to, int count, boolean signed) {
    int mask = signed ? -1 : 0xff;
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      ByteVector.fromArray(ByteVector.SPECIES_64, bytes, from + i)
          .convertShape(VectorOperators.B2I, IntVector.SPECIES_256, 0)
          .reinterpretAsInts()
          .and(mask)
          .convert(VectorOperators.I2F, 0)
          .reinterpretAsBytes()
          .intoArray(bytes, to + i * Float.BYTES);
    }
    REST.widen(bytes, from + whole, to + whole * Float.BYTES, count - whole, signed);
  }
}
