package org.lucenemetric.sprawl.internal.table;

import org.apache.lucene.util.ArrayUtil;

/** Some rows of a bucket, in ascending order, each with a lower bound. Reused between buckets. */
public final class Selection {
  private int[] rows = new int[8];
  private double[] bounds = new double[8];
  private int size;

  /** Creates an empty selection. */
  public Selection() {}

  /** Empties this selection. */
  public void clear() {
    size = 0;
  }

  /** Adds a row. */
  public void add(int row, double bound) {
    if (size == rows.length) {
      rows = ArrayUtil.growExact(rows, 4 * size);
      bounds = ArrayUtil.growExact(bounds, 4 * size);
    }
    rows[size] = row;
    bounds[size++] = bound;
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns one of the rows. */
  public int row(int index) {
    return rows[index];
  }

  /** Returns the bound of one of the rows. */
  public double bound(int index) {
    return bounds[index];
  }
}
