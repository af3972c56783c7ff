package org.lucenemetric.metric.internal.vector;

import static org.lucenemetric.metric.internal.vector.VectorMetric.component;

/** Sums in plain Java, with several accumulators so that additions need not wait for each other. */
final class ScalarSums implements Sums {

  @Override
  public double squares(double[] from, byte[] to, int offset, double factor) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    int whole = from.length & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      s0 += square(from[i] - component(to, offset, i) * factor);
      s1 += square(from[i + 1] - component(to, offset, i + 1) * factor);
      s2 += square(from[i + 2] - component(to, offset, i + 2) * factor);
      s3 += square(from[i + 3] - component(to, offset, i + 3) * factor);
      s4 += square(from[i + 4] - component(to, offset, i + 4) * factor);
      s5 += square(from[i + 5] - component(to, offset, i + 5) * factor);
      s6 += square(from[i + 6] - component(to, offset, i + 6) * factor);
      s7 += square(from[i + 7] - component(to, offset, i + 7) * factor);
    }
    double sum = ((s0 + s1) + (s2 + s3)) + ((s4 + s5) + (s6 + s7));
    return addSquares(sum, from, to, offset, factor, whole);
  }

  /** Adds the terms from {@code start} on, one by one. */
  static double addSquares(
      double initial, double[] from, byte[] to, int offset, double factor, int start) {
    double sum = initial;
    for (int i = start; i < from.length; i++) {
      sum += square(from[i] - component(to, offset, i) * factor);
    }
    return sum;
  }

  @Override
  public double magnitudes(double[] from, byte[] to, int offset) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    int whole = from.length & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      s0 += Math.abs(from[i] - component(to, offset, i));
      s1 += Math.abs(from[i + 1] - component(to, offset, i + 1));
      s2 += Math.abs(from[i + 2] - component(to, offset, i + 2));
      s3 += Math.abs(from[i + 3] - component(to, offset, i + 3));
      s4 += Math.abs(from[i + 4] - component(to, offset, i + 4));
      s5 += Math.abs(from[i + 5] - component(to, offset, i + 5));
      s6 += Math.abs(from[i + 6] - component(to, offset, i + 6));
      s7 += Math.abs(from[i + 7] - component(to, offset, i + 7));
    }
    double sum = ((s0 + s1) + (s2 + s3)) + ((s4 + s5) + (s6 + s7));
    return addMagnitudes(sum, from, to, offset, whole);
  }

  /** Adds the terms from {@code start} on, one by one. */
  static double addMagnitudes(double initial, double[] from, byte[] to, int offset, int start) {
    double sum = initial;
    for (int i = start; i < from.length; i++) {
      sum += Math.abs(from[i] - component(to, offset, i));
    }
    return sum;
  }

  @Override
  public boolean squaresExceed(float[] from, byte[] to, int offset, float bound) {
    float sum = 0;
    int whole = from.length & -8;
    for (int i = 0; i < whole; i += 8) {
      sum += fourSquares(from, to, offset, i) + fourSquares(from, to, offset, i + 4);
      if (sum > bound) {
        return true;
      }
    }
    return addSquares(sum, from, to, offset, whole) > bound;
  }

  private static float fourSquares(float[] from, byte[] to, int offset, int i) {
    return (square(from[i] - component(to, offset, i))
            + square(from[i + 1] - component(to, offset, i + 1)))
        + (square(from[i + 2] - component(to, offset, i + 2))
            + square(from[i + 3] - component(to, offset, i + 3)));
  }

  static float addSquares(float initial, float[] from, byte[] to, int offset, int start) {
    float sum = initial;
    for (int i = start; i < from.length; i++) {
      sum += square(from[i] - component(to, offset, i));
    }
    return sum;
  }

  @Override
  public float cosine(float[] unit, byte[] to, int offset) {
    float dot = 0;
    float squares = 0;
    int whole = unit.length & -4;
    for (int i = 0; i < whole; i += 4) {
      float a = component(to, offset, i);
      float b = component(to, offset, i + 1);
      float c = component(to, offset, i + 2);
      float d = component(to, offset, i + 3);
      dot += (a * unit[i] + b * unit[i + 1]) + (c * unit[i + 2] + d * unit[i + 3]);
      squares += (a * a + b * b) + (c * c + d * d);
    }
    return finishCosine(dot, squares, unit, to, offset, whole);
  }

  /** Adds the terms from {@code start} on to both sums, and divides. */
  static float finishCosine(
      float firstDot, float firstSquares, float[] unit, byte[] to, int offset, int start) {
    float dot = firstDot;
    float squares = firstSquares;
    for (int i = start; i < unit.length; i++) {
      dot += component(to, offset, i) * unit[i];
      squares += square(component(to, offset, i));
    }
    return squares > 0x1p-80f && squares < Float.MAX_VALUE
        ? dot / (float) Math.sqrt(squares)
        : Float.NaN;
  }

  @Override
  public boolean magnitudesExceed(float[] from, byte[] to, int offset, float bound) {
    float sum = 0;
    int whole = from.length & -8;
    for (int i = 0; i < whole; i += 8) {
      sum += fourMagnitudes(from, to, offset, i) + fourMagnitudes(from, to, offset, i + 4);
      if (sum > bound) {
        return true;
      }
    }
    return addMagnitudes(sum, from, to, offset, whole) > bound;
  }

  private static float fourMagnitudes(float[] from, byte[] to, int offset, int i) {
    return (Math.abs(from[i] - component(to, offset, i))
            + Math.abs(from[i + 1] - component(to, offset, i + 1)))
        + (Math.abs(from[i + 2] - component(to, offset, i + 2))
            + Math.abs(from[i + 3] - component(to, offset, i + 3)));
  }

  static float addMagnitudes(float initial, float[] from, byte[] to, int offset, int start) {
    float sum = initial;
    for (int i = start; i < from.length; i++) {
      sum += Math.abs(from[i] - component(to, offset, i));
    }
    return sum;
  }

  private static double square(double x) {
    return x * x;
  }

  private static float square(float x) {
    return x * x;
  }
}
