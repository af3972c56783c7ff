package org.lucenemetric.sprawl.internal.table;

import org.apache.lucene.util.ArrayUtil;

/** Some rows of a bucket, in ascending order, each with its bounds. Reused between buckets. */
public final class Selection {
  private int[] rows = new int[8];
  private double[] bounds = new double[8];
  private double[] upperBounds = new double[8];
  private int size;

  /** Creates an empty selection. */
  public Selection() {}

  /** Empties this selection. */
  public void clear() {
    size = 0;
  }

  /** Adds a row with a lower bound. */
  public void add(int row, double bound) {
    add(row, bound, Double.POSITIVE_INFINITY);
  }

  /** Adds a row with a lower and an upper bound. */
  public void add(int row, double bound, double upperBound) {
    if (size == rows.length) {
      rows = ArrayUtil.growExact(rows, 4 * size);
      bounds = ArrayUtil.growExact(bounds, 4 * size);
      upperBounds = ArrayUtil.growExact(upperBounds, 4 * size);
    }
    rows[size] = row;
    bounds[size] = bound;
    upperBounds[size++] = upperBound;
  }

  /** Adds every row of a bucket, with no bounds. */
  public void addAll(int count) {
    for (int row = 0; row < count; row++) {
      add(row, Double.NEGATIVE_INFINITY);
    }
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns one of the rows. */
  public int row(int index) {
    return rows[index];
  }

  /** Returns the lower bound of one of the rows. */
  public double bound(int index) {
    return bounds[index];
  }

  /** Returns the upper bound of one of the rows. */
  public double upperBound(int index) {
    return upperBounds[index];
  }
}
