package org.lucenemetric.sprawl.internal.table.coordinate;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;

/**
 * Finds the directions in which a sample varies most, by subspace iteration. Rough axes only prune
 * less, so a few rounds do. The inner loops add a multiple of one array to another, which the JIT
 * vectorises without changing the result.
 */
public final class PrincipalAxes {
  private static final int ROUNDS = 3;

  /**
   * Rounding up to 512 orthonormal axes to floats stretches a vector by at most 2^-24 * sqrt(512).
   * Shrinking them by more than that leaves a matrix that stretches nothing.
   */
  private static final double SHRINK = 1 - 0x1p-19;

  private PrincipalAxes() {}

  /** Returns the axes of a centred sample, roughly the most important first; some may be zero. */
  public static float[][] of(float[][] sample, int count, Scratch scratch) throws IOException {
    int dimensions = sample[0].length;
    float[][] transposed = new float[dimensions][sample.length];
    for (int row = 0; row < sample.length; row++) {
      for (int i = 0; i < dimensions; i++) {
        transposed[i][row] = sample[row][i];
      }
    }
    Random random = new Random(dimensions);
    float[] weights = new float[sample.length];
    float[][] axes = new float[count][dimensions];
    double[][] exact = new double[count][dimensions];
    for (int round = 0; round <= ROUNDS; round++) {
      for (int axis = 0; axis < count; axis++) {
        scratch.poll();
        if (round == 0) {
          for (int row = 0; row < weights.length; row++) {
            weights[row] = random.nextFloat() - 0.5f;
          }
        } else {
          combine(transposed, axes[axis], weights);
        }
        combine(sample, weights, axes[axis]);
        orthonormalise(axes[axis], exact, axis, round == ROUNDS ? 2 : 1);
      }
    }
    return axes;
  }

  /** Returns the mean share of a centred row's squared length that lies along some axes. */
  static double explained(float[][] sample, float[][] axes) {
    double shares = 0;
    for (float[] row : sample) {
      double along = 0;
      for (float[] axis : axes) {
        double position = dot(row, axis);
        along += position * position;
      }
      double total = dot(row, row);
      shares += total > 0 ? along / total : 1;
    }
    return shares / sample.length;
  }

  private static void combine(float[][] vectors, float[] weights, float[] sum) {
    Arrays.fill(sum, 0);
    for (int v = 0; v < vectors.length; v++) {
      float[] vector = vectors[v];
      float weight = weights[v];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * vector[i];
      }
    }
  }

  /** Gram-Schmidt, in doubles. A second pass makes it accurate for all but a dependent vector. */
  private static void orthonormalise(float[] axis, double[][] exact, int index, int passes) {
    double[] vector = exact[index];
    Arrays.setAll(vector, i -> axis[i]);
    double before = Math.sqrt(dot(vector, vector));
    for (int pass = 0; pass < passes; pass++) {
      for (int earlier = 0; earlier < index; earlier++) {
        double[] other = exact[earlier];
        double overlap = dot(vector, other);
        for (int i = 0; i < vector.length; i++) {
          vector[i] -= overlap * other[i];
        }
      }
    }
    double after = Math.sqrt(dot(vector, vector));
    boolean independent = after > 1e-6 * before;
    for (int i = 0; i < vector.length; i++) {
      vector[i] = independent ? vector[i] / after : 0;
      axis[i] = (float) (SHRINK * vector[i]);
    }
  }

  private static double dot(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
