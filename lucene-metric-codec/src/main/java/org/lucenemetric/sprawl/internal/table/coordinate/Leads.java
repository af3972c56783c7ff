package org.lucenemetric.sprawl.internal.table.coordinate;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;

/** The leads of one bucket at a time, which any number of queries may then be compared with. */
final class Leads {
  /** The number of columns that one loop sums. Missing ones count as zeros. */
  private static final int GROUP = 4;

  private final IndexInput data;
  private final int stored;

  /** One array a column: the JIT vectorises a loop only if all its arrays share an index. */
  private final float[][] columns;

  private float[] sums = new float[0];
  private int count;

  /** Takes the whole file, which belongs to this thread. */
  Leads(CoordinateTable table, IndexInput data) {
    this.data = data;
    this.stored = table.leadColumns();
    this.columns = new float[(stored + GROUP - 1) / GROUP * GROUP][];
  }

  /** Reads the leads of a bucket. */
  void read(long position, int rows) throws IOException {
    count = rows;
    if (sums.length < count) {
      sums = new float[ArrayUtil.oversize(count, Float.BYTES)];
      Arrays.setAll(columns, column -> new float[sums.length]);
    }
    data.seek(position);
    for (int column = 0; column < stored; column++) {
      data.readFloats(columns[column], 0, count);
    }
  }

  /** Returns the last column, which holds the residuals if the table projects. */
  float[] residuals() {
    return columns[stored - 1];
  }

  /**
   * Returns, in a reused array, the sum of squared differences from the query of each row from the
   * given one on.
   */
  float[] sums(float[] query, int from) {
    Arrays.fill(sums, from, count, 0);
    for (int column = 0; column < stored; column += GROUP) {
      addGroup(query, column, from);
    }
    return sums;
  }

  /** Lists the rows from the given one on whose last sums are at most so great, and counts them. */
  int listWithin(float maxSum, int from, int[] rows) {
    int listed = 0;
    for (int row = from; row < count; row++) {
      rows[listed] = row;
      listed += sums[row] <= maxSum ? 1 : 0;
    }
    return listed;
  }

  private void addGroup(float[] query, int column, int from) {
    float[] total = sums;
    float[] c0 = columns[column];
    float[] c1 = columns[column + 1];
    float[] c2 = columns[column + 2];
    float[] c3 = columns[column + 3];
    float q0 = query[column];
    float q1 = query[column + 1];
    float q2 = query[column + 2];
    float q3 = query[column + 3];
    for (int row = from, end = count; row < end; row++) {
      float d0 = c0[row] - q0;
      float d1 = c1[row] - q1;
      float d2 = c2[row] - q2;
      float d3 = c3[row] - q3;
      total[row] += (d0 * d0 + d1 * d1) + (d2 * d2 + d3 * d3);
    }
  }
}
