package org.lucenemetric.sprawl.internal.root.list;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.packed.PackedInts;
import org.lucenemetric.metric.internal.KeyBuffer;

/**
 * Where a file holds a list of <i>entries</i> for each key. An entry is a point in its low bits and
 * a tag above them, and the points of a list ascend. A crowded list with no tags may be stored as a
 * <i>slice</i> instead: a bit for every point, in whole longs.
 */
public interface Lists {
  /** The length that is given for a slice. */
  int SLICE = Integer.MAX_VALUE;

  /** Returns the number of bits that an entry has for its point, in a segment of so many. */
  static int pointBits(int points) {
    // As a long, since older releases of Lucene 10 have no overload for an int.
    return PackedInts.bitsRequired(points - 1L);
  }

  /** Returns the number of entries in all the lists. */
  long entries();

  /** Returns a reader, given the whole file. */
  Reader open(RandomAccessInput file);

  /** Reads lists. One thread only. */
  interface Reader {
    /**
     * Writes where the list of each key is, and its length. A slice is at that byte of the file.
     */
    void locate(KeyBuffer keys, long[] lists, int[] lengths) throws IOException;

    /** Returns an entry of a list that has been located. */
    long entry(long list, int index) throws IOException;

    /** Returns the index of the first entry that has the given point or a later one. */
    default int seek(long list, int length, int point, int pointBits) throws IOException {
      int from = 0;
      for (int to = length; from < to; ) {
        int middle = (from + to) >>> 1;
        if ((entry(list, middle) & ((1L << pointBits) - 1)) < point) {
          from = middle + 1;
        } else {
          to = middle;
        }
      }
      return from;
    }
  }
}
