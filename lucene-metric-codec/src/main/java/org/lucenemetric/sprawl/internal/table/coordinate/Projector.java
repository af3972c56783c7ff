package org.lucenemetric.sprawl.internal.table.coordinate;

import static org.lucenemetric.sprawl.internal.table.coordinate.CoordinateTable.LEAD;
import static org.lucenemetric.sprawl.internal.table.coordinate.CoordinateTable.TAIL;

import java.io.IOException;
import org.lucenemetric.metric.internal.Embedding;

/**
 * Computes the row of one value at a time, as far as it is asked for.
 *
 * <p>The axes need not be exactly orthonormal, so long as their matrix A stretches no vector. Then
 * the residual, {@code sqrt(|x|^2 - |Ax|^2)}, is a seminorm, and the distance between two rows is
 * at most that between their values.
 */
final class Projector {
  /**
   * Coordinates are clamped to this, so that sums of squares stay finite. Clamping only brings rows
   * nearer, which is safe for a lower bound.
   */
  static final double CLAMP = 0x1p56;

  /** The table's centre, at index 0, and its axes. */
  interface Basis {
    /** Returns a vector, in an array that the next call may reuse. */
    float[] vector(int index) throws IOException;
  }

  private final CoordinateTable table;
  private final Embedding embedding;
  private final Basis basis;
  private final double[] offset;
  private final float[] row;
  private double squaredNorm;
  private double unexplained;
  private int columnsDone;
  private int axesDone;

  Projector(CoordinateTable table, Embedding embedding, Basis basis) {
    this.table = table;
    this.embedding = embedding;
    this.basis = basis;
    this.offset = new double[table.dimensions()];
    this.row = new float[LEAD + table.tails() * TAIL];
  }

  /** Turns to a new value. */
  void reset(byte[] bytes, int from, int length) throws IOException {
    embedding.embed(bytes, from, length, offset);
    float[] centre = basis.vector(0);
    double sum = 0;
    for (int i = 0; i < offset.length; i++) {
      offset[i] = (offset[i] - centre[i]) * table.scale();
      sum += offset[i] * offset[i];
    }
    squaredNorm = sum;
    unexplained = sum;
    columnsDone = 0;
    axesDone = 0;
  }

  /** Returns the value's scaled distance from the centre. */
  double norm() {
    return Math.sqrt(squaredNorm);
  }

  /** Returns the row, in a reused array, with at least the given number of columns computed. */
  float[] row(int columns) throws IOException {
    for (; columnsDone < columns; columnsDone++) {
      double coordinate;
      if (!table.projects()) {
        coordinate = offset[columnsDone];
      } else if (columnsDone % TAIL == LEAD - 1) {
        coordinate = Math.sqrt(Math.max(0, unexplained));
      } else {
        coordinate = dot(basis.vector(++axesDone), offset);
        unexplained -= coordinate * coordinate;
      }
      row[columnsDone] = (float) Math.max(-CLAMP, Math.min(CLAMP, coordinate));
    }
    return row;
  }

  private static double dot(float[] axis, double[] vector) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < vector.length - 3; i += 4) {
      s0 += axis[i] * vector[i];
      s1 += axis[i + 1] * vector[i + 1];
      s2 += axis[i + 2] * vector[i + 2];
      s3 += axis[i + 3] * vector[i + 3];
    }
    for (; i < vector.length; i++) {
      s0 += axis[i] * vector[i];
    }
    return s0 + s1 + (s2 + s3);
  }
}
