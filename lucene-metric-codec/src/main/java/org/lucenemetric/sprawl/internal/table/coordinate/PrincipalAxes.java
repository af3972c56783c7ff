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

  /** So many axes share one pass over the sample, which is too large for the nearer caches. */
  private static final int BLOCK = 8;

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
    float[][] axes = new float[count][dimensions];
    double[][] exact = new double[count][dimensions];
    for (int round = 0; round <= ROUNDS; round++) {
      for (int first = 0; first < count; first += BLOCK) {
        scratch.poll();
        float[][] block = Arrays.copyOfRange(axes, first, Math.min(count, first + BLOCK));
        float[][] weights = new float[block.length][sample.length];
        if (round == 0) {
          randomise(weights, random);
        } else {
          combine(transposed, block, weights);
        }
        combine(sample, weights, block);
        for (int i = 0; i < block.length; i++) {
          orthonormalise(block[i], exact, first + i, round == ROUNDS ? 2 : 1);
        }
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

  private static void randomise(float[][] weights, Random random) {
    for (float[] ofAxis : weights) {
      for (int row = 0; row < ofAxis.length; row++) {
        ofAxis[row] = random.nextFloat() - 0.5f;
      }
    }
  }

  /** Sets each of the sums to the sum of the vectors, times its own array of weights. */
  private static void combine(float[][] vectors, float[][] weights, float[][] sums) {
    for (float[] sum : sums) {
      Arrays.fill(sum, 0);
    }
    for (int v = 0; v < vectors.length; v++) {
      for (int s = 0; s < sums.length; s++) {
        addMultiple(vectors[v], weights[s][v], sums[s]);
      }
    }
  }

  private static void addMultiple(float[] vector, float weight, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * vector[i];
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

  /** Keeps four sums, so that an addition need not wait for the one before it. */
  private static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + (s2 + s3);
  }
}
