package org.lucenemetric.sprawl.internal.graph;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.sprawl.internal.store.FloatPairs;

/**
 * One row of an ambit: the points for which {@code min <= sum(weight * distance^power) <= max},
 * over the distances to its foci. Having both ends, it stands for two of the paper's rows. A power
 * below 1 preserves the metric, which makes the ambit non-linear and the overlap check the same.
 *
 * <p>The foci are lazy parents: a search measures one when it first needs it, and only once.
 */
public final class AmbitRow {
  private final int[] foci;
  private final float[] weights;
  private final float power;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  /** Creates an empty row over the foci with the given ords. The power is above 0 and at most 1. */
  public AmbitRow(int[] foci, float[] weights, float power) {
    if (foci.length == 0 || foci.length != weights.length || !(power > 0 && power <= 1)) {
      throw new IllegalArgumentException(
          foci.length + " foci, " + weights.length + " weights, power " + power);
    }
    this.foci = foci.clone();
    this.weights = weights.clone();
    this.power = power;
  }

  /** Returns the shell of points whose distance from a focus is within the given radii. */
  public static AmbitRow shell(int focus, double inner, double outer) {
    return new AmbitRow(new int[] {focus}, new float[] {1}, 1).widen(inner, outer);
  }

  /** Returns the weighted sum for a point at the given distances from the foci. */
  public double sum(double... distances) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * (power == 1 ? distances[i] : StrictMath.pow(distances[i], power));
    }
    return sum;
  }

  /** Widens this row just enough to hold a point at the given distances from the foci. */
  public AmbitRow cover(double... distances) {
    double sum = sum(distances);
    return Double.isFinite(sum)
        ? widen(sum, sum)
        : widen(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Widens this row to hold the sums from {@code low} to {@code high}, which may be infinite. */
  public AmbitRow widen(double low, double high) {
    min = Math.min(min, low);
    max = Math.max(max, high);
    return this;
  }

  int words() {
    return 2 + foci.length;
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(foci.length);
    out.writeInt(Float.floatToIntBits(power));
    out.writeInt(
        Float.floatToIntBits((float) min > min ? Math.nextDown((float) min) : (float) min));
    out.writeInt(Float.floatToIntBits((float) max < max ? Math.nextUp((float) max) : (float) max));
    for (int i = 0; i < foci.length; i++) {
      out.writeInt(foci[i]);
      out.writeInt(Float.floatToIntBits(weights[i]));
    }
  }

  /** Returns the number of foci of the stored row that starts at an index of a node's words. */
  public static int foci(long[] words, int row) {
    return (int) words[row] & NodeRefs.MAX_SIZE;
  }

  /** Returns the index that follows a stored row. */
  public static int end(long[] words, int row) {
    return row + 2 + foci(words, row);
  }

  /** Returns the power of a stored row. */
  public static float power(long[] words, int row) {
    return FloatPairs.high(words[row]);
  }

  /** Returns the least sum of a stored row. */
  public static float min(long[] words, int row) {
    return FloatPairs.low(words[row + 1]);
  }

  /** Returns the greatest sum of a stored row. */
  public static float max(long[] words, int row) {
    return FloatPairs.high(words[row + 1]);
  }

  /** Returns the ord of one focus of a stored row. */
  public static int focus(long[] words, int row, int index) {
    return (int) words[row + 2 + index];
  }

  /** Returns the weight of one focus of a stored row. */
  public static float weight(long[] words, int row, int index) {
    return FloatPairs.high(words[row + 2 + index]);
  }
}
