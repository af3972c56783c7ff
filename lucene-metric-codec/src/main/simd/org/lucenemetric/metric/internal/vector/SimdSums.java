package org.lucenemetric.metric.internal.vector;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Sums by the incubating Vector API, using only calls that are the same from Java 17 on. The sums
 * in doubles keep the defined order and fuse nothing, so they equal the scalar ones bit for bit.
 */
final class SimdSums implements Sums {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_256;
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_256;

  /** Terms added between looks at the bound. */
  private static final int STRIDE = 128;

  @Override
  public double squares(double[] from, byte[] to, int offset, double factor) {
    DoubleVector low = DoubleVector.zero(DOUBLES);
    DoubleVector high = low;
    int whole = from.length & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      low = low.add(square(load(from, i).sub(widen(to, offset, i).mul(factor))));
      high =
          high.add(
              square(load(from, i + LANES / 2).sub(widen(to, offset, i + LANES / 2).mul(factor))));
    }
    return ScalarSums.addSquares(total(low) + total(high), from, to, offset, factor, whole);
  }

  @Override
  public double magnitudes(double[] from, byte[] to, int offset) {
    DoubleVector low = DoubleVector.zero(DOUBLES);
    DoubleVector high = low;
    int whole = from.length & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      low = low.add(load(from, i).sub(widen(to, offset, i)).abs());
      high = high.add(load(from, i + LANES / 2).sub(widen(to, offset, i + LANES / 2)).abs());
    }
    return ScalarSums.addMagnitudes(total(low) + total(high), from, to, offset, whole);
  }

  @Override
  public boolean squaresExceed(float[] from, byte[] to, int offset, float bound) {
    int step = 2 * FLOATS.length();
    int whole = from.length & -step;
    float sum = 0;
    for (int start = 0; start < whole && sum <= bound; start += STRIDE) {
      FloatVector even = FloatVector.zero(FLOATS);
      FloatVector odd = even;
      int end = Math.min(whole, start + STRIDE);
      for (int i = start; i < end; i += step) {
        even = even.add(square(difference(from, to, offset, i)));
        odd = odd.add(square(difference(from, to, offset, i + step / 2)));
      }
      sum += even.add(odd).reduceLanes(VectorOperators.ADD);
    }
    return sum > bound || ScalarSums.addSquares(sum, from, to, offset, whole) > bound;
  }

  @Override
  public float cosine(float[] unit, byte[] to, int offset) {
    FloatVector dot = FloatVector.zero(FLOATS);
    FloatVector squares = dot;
    int whole = unit.length & -FLOATS.length();
    for (int i = 0; i < whole; i += FLOATS.length()) {
      FloatVector components = floats(to, offset, i);
      dot = dot.add(components.mul(FloatVector.fromArray(FLOATS, unit, i)));
      squares = squares.add(square(components));
    }
    return ScalarSums.finishCosine(
        dot.reduceLanes(VectorOperators.ADD),
        squares.reduceLanes(VectorOperators.ADD),
        unit,
        to,
        offset,
        whole);
  }

  @Override
  public boolean magnitudesExceed(float[] from, byte[] to, int offset, float bound) {
    int step = 2 * FLOATS.length();
    int whole = from.length & -step;
    float sum = 0;
    for (int start = 0; start < whole && sum <= bound; start += STRIDE) {
      FloatVector even = FloatVector.zero(FLOATS);
      FloatVector odd = even;
      int end = Math.min(whole, start + STRIDE);
      for (int i = start; i < end; i += step) {
        even = even.add(difference(from, to, offset, i).abs());
        odd = odd.add(difference(from, to, offset, i + step / 2).abs());
      }
      sum += even.add(odd).reduceLanes(VectorOperators.ADD);
    }
    return sum > bound || ScalarSums.addMagnitudes(sum, from, to, offset, whole) > bound;
  }

  private static DoubleVector load(double[] from, int i) {
    return DoubleVector.fromArray(DOUBLES, from, i);
  }

  private static DoubleVector widen(byte[] to, int offset, int i) {
    FloatVector narrow =
        ByteVector.fromArray(ByteVector.SPECIES_128, to, offset + i * Float.BYTES)
            .reinterpretAsFloats();
    return (DoubleVector) narrow.convertShape(VectorOperators.F2D, DOUBLES, 0);
  }

  private static FloatVector floats(byte[] to, int offset, int i) {
    return ByteVector.fromArray(ByteVector.SPECIES_256, to, offset + i * Float.BYTES)
        .reinterpretAsFloats();
  }

  private static FloatVector difference(float[] from, byte[] to, int offset, int i) {
    return FloatVector.fromArray(FLOATS, from, i).sub(floats(to, offset, i));
  }

  private static DoubleVector square(DoubleVector x) {
    return x.mul(x);
  }

  private static FloatVector square(FloatVector x) {
    return x.mul(x);
  }

  private static double total(DoubleVector x) {
    return (x.lane(0) + x.lane(1)) + (x.lane(2) + x.lane(3));
  }
}
