package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;

/**
 * The axes of a {@link Frame}: a matrix of 16-bit integers, two to an int. Of a vector's n
 * components, <i>pair</i> i is component i, in the low half of the int, and component i + ceil(n /
 * 2). The file holds the first pair's entries of all the axes, then the second pair's, and so on. A
 * product is then a loop over the axes with no sum along it, which the JIT vectorises well.
 */
interface Axes {
  /** What stands for 1 in an axis. */
  int ONE = 1 << 15;

  /**
   * Adds to each axis's sum its dot product with a vector, given as the two components of each
   * pair. The vector's length must be about {@link #ONE}, so that the sums fit an int.
   */
  void multiply(int[] low, int[] high, int[] sums) throws IOException;

  /** Returns the number of pairs in a vector. */
  static int pairs(int dimensions) {
    return (dimensions + 1) / 2;
  }

  /**
   * Rounds axes that stretch no vector to integers, and returns them by pair and then by axis.
   * Rounding moves each entry by at most half a unit, and so stretches a vector by at most the root
   * of the sum of those squares. The axes are shrunk by that much first.
   */
  static int[][] pack(float[][] axes) {
    int dimensions = axes[0].length;
    double factor = ONE - 1 - Math.sqrt((double) axes.length * dimensions) / 2;
    int pairs = pairs(dimensions);
    int[][] packed = new int[pairs][axes.length];
    for (int axis = 0; axis < axes.length; axis++) {
      for (int i = 0; i < dimensions; i++) {
        int entry = (int) Math.rint(axes[axis][i] * factor) & 0xffff;
        packed[i % pairs][axis] |= entry << (i / pairs * 16);
      }
    }
    return packed;
  }

  /** Writes the first of the packed axes. */
  static void write(DataOutput out, int[][] packed, int count) throws IOException {
    for (int[] entries : packed) {
      for (int axis = 0; axis < count; axis++) {
        out.writeInt(entries[axis]);
      }
    }
  }

  /** Returns the axes that {@link #pack} gave. */
  static Axes of(int[][] packed) {
    return (low, high, sums) -> {
      for (int pair = 0; pair < low.length; pair++) {
        addPair(packed[pair], low[pair], high[pair], sums);
      }
    };
  }

  /** Returns the axes that {@link #write} put at a position of a file. */
  static Axes stored(IndexInput data, long start) {
    return (low, high, sums) -> {
      int[] entries = new int[sums.length];
      data.seek(start);
      for (int pair = 0; pair < low.length; pair++) {
        data.readInts(entries, 0, entries.length);
        addPair(entries, low[pair], high[pair], sums);
      }
    };
  }

  private static void addPair(int[] entries, int low, int high, int[] sums) {
    for (int axis = 0; axis < sums.length; axis++) {
      sums[axis] += (entries[axis] << 16 >> 16) * low + (entries[axis] >> 16) * high;
    }
  }
}
