package org.lucenemetric.sprawl.internal.root.list;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.packed.PackedInts;
import org.lucenemetric.metric.internal.KeyBuffer;

/**
 * Where a file holds a list of <i>entries</i> for each key. An entry names a point in its low bits
 * and has a tag above them, and the points of a list ascend. The entries of sets are just their
 * points, and a crowded list with no tags may be stored as a <i>slice</i> instead: a bit for every
 * point, in whole longs.
 */
public interface Lists {
  /** The length that {@link Reader#locate} reports for a list that is stored as a slice. */
  int SLICE = Integer.MAX_VALUE;

  /** The most entries that are read at a time. */
  int CHUNK = 128;

  /** Returns the number of bits that an entry has for its point, in a segment of so many. */
  static int pointBits(int points) {
    // As a long, since older releases of Lucene 10 have no overload for an int.
    return PackedInts.bitsRequired(points - 1L);
  }

  /** Returns the number of entries in all the lists. */
  long entries();

  /** Returns a reader that moves the given input, the whole file. */
  Reader open(IndexInput data) throws IOException;

  /** Reads lists. One thread only. */
  interface Reader {
    /**
     * Writes where the list of each key is, and its length. For a slice, the place is its position
     * in the file.
     */
    void locate(KeyBuffer keys, long[] lists, int[] lengths) throws IOException;

    /** Starts fetching the first entries of a list that has been located, and is no slice. */
    default void prefetch(long list, int length) throws IOException {}

    /** Returns an entry of a list that has been located. */
    long entry(long list, int index) throws IOException;

    /** Reads at most {@link #CHUNK} entries of a list, from the given one on. */
    void read(long list, int from, int count, long[] entries) throws IOException;

    /** Returns the point that an entry of a list names. */
    int point(long list, long entry);

    /** Returns the index of the first entry that has the given point or a later one. */
    default int seek(long list, int length, int point) throws IOException {
      int from = 0;
      for (int to = length; from < to; ) {
        int middle = (from + to) >>> 1;
        if (point(list, entry(list, middle)) < point) {
          from = middle + 1;
        } else {
          to = middle;
        }
      }
      return from;
    }
  }
}
