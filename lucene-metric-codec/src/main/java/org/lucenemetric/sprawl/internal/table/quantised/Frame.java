package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.Arrays;
import org.lucenemetric.metric.internal.Embedding;

/**
 * Gives vectors their coordinates in a quantised table: along stored axes, or else as they are.
 *
 * <p>The axes are 16-bit integers, and a vector is rounded to integers too, so that its coordinates
 * are exact sums in a loop that the JIT vectorises. How far that rounding moved it is its {@code
 * error}. The axes need not be exactly orthonormal, so long as their matrix A stretches no vector.
 * Then for any subset of them the <i>rest</i>, {@code sqrt(|x|^2 - |Ax|^2)}, is a seminorm, and
 * with it as one more coordinate no two vectors are farther apart than they were.
 */
final class Frame {
  /**
   * A rest is the root of a difference of squares, each off by under 2^-38 of the vector's squared
   * length. This covers that root, and the far smaller rounding of everything else in doubles.
   */
  private static final double RELATIVE_ERROR = 0x1p-17;

  /**
   * A vector in a frame.
   *
   * @param coordinates those of the rounded vector
   * @param squaredNorm the squared length of the rounded vector, its rest included
   * @param error how far the rounded vector may be from the true one
   */
  @SuppressWarnings("ArrayRecordComponent") // positions are never compared
  record Position(double[] coordinates, double squaredNorm, double error) {}

  private final Embedding embedding;
  private final float[] centre;
  private final double scale;
  private final int axisCount;
  private final Axes axes;

  /** With no axes, the coordinates are the vector's own components. */
  Frame(Embedding embedding, float[] centre, double scale, int axisCount, Axes axes) {
    this.embedding = embedding;
    this.centre = centre;
    this.scale = scale;
    this.axisCount = axisCount;
    this.axes = axes;
  }

  /** Places an encoded value, relative to the centre and scaled. */
  Position place(byte[] bytes, int offset, int length) throws IOException {
    double[] vector = new double[centre.length];
    embedding.embed(bytes, offset, length, vector);
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (vector[i] - centre[i]) * scale;
    }
    return place(vector);
  }

  /** Places a vector as it is given. */
  Position place(double[] vector) throws IOException {
    double squaredNorm = 0;
    for (double component : vector) {
      squaredNorm += component * component;
    }
    double norm = Math.sqrt(squaredNorm);
    if (axisCount == 0) {
      return new Position(vector, squaredNorm, RELATIVE_ERROR * norm);
    }
    double unit = Math.max(norm / Axes.ONE, Double.MIN_NORMAL);
    double inverse = 1 / unit;
    int half = Axes.pairs(vector.length);
    int[] rounded = new int[2 * half];
    long squaredUnits = 0;
    for (int i = 0; i < vector.length; i++) {
      int units = (int) Math.rint(vector[i] * inverse);
      rounded[i] = units;
      squaredUnits += (long) units * units;
    }
    int[] sums = new int[axisCount];
    axes.multiply(Arrays.copyOf(rounded, half), Arrays.copyOfRange(rounded, half, 2 * half), sums);
    double[] coordinates = new double[axisCount];
    for (int axis = 0; axis < axisCount; axis++) {
      coordinates[axis] = sums[axis] * (unit / Axes.ONE);
    }
    double rounding = unit * Math.sqrt(vector.length) / 2;
    return new Position(coordinates, squaredUnits * unit * unit, rounding + RELATIVE_ERROR * norm);
  }
}
