package org.lucenemetric.sprawl.internal.backward;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/** The axes of a quantised table as format version 2 stored them: one whole axis after another. */
public final class Format2Axes {
  private Format2Axes() {}

  /**
   * Adds to each axis's sum its dot product with a vector. Int i of an axis holds its 16-bit
   * entries for the components {@code low[i]}, in its low half, and {@code high[i]}.
   */
  public static void multiply(IndexInput data, long start, int[] low, int[] high, int[] sums)
      throws IOException {
    int[] entries = new int[low.length];
    data.seek(start);
    for (int axis = 0; axis < sums.length; axis++) {
      data.readInts(entries, 0, entries.length);
      sums[axis] += dot(entries, low, high);
    }
  }

  private static int dot(int[] entries, int[] low, int[] high) {
    int sum = 0;
    for (int i = 0; i < entries.length; i++) {
      sum += (entries[i] << 16 >> 16) * low[i] + (entries[i] >> 16) * high[i];
    }
    return sum;
  }
}
