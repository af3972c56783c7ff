package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;

/** Views of a file. */
public final class Inputs {
  /** From this many longs, a copy is quicker than reading one by one. */
  private static final int BULK_LONGS = 9;

  private Inputs() {}

  /** Returns false for an input whose scattered reads are each a system call. */
  public static boolean isInMemory(IndexInput in) {
    return !(in instanceof BulkInput || in instanceof BufferedIndexInput);
  }

  /** Reads longs from a position, through whichever view of one file is quicker for so many. */
  public static void readLongs(
      IndexInput bulk, RandomAccessInput single, long position, long[] longs, int at, int count)
      throws IOException {
    if (count >= BULK_LONGS) {
      bulk.seek(position);
      bulk.readLongs(longs, at, count);
    } else {
      for (int i = 0; i < count; i++) {
        longs[at + i] = single.readLong(position + (long) i * Long.BYTES);
      }
    }
  }

  /**
   * Returns random access to all of an input that belongs to this thread; reads may move the
   * input's position. Most inputs offer it themselves, which spares every search making a slice.
   */
  public static RandomAccessInput randomAccess(IndexInput own) throws IOException {
    return own instanceof RandomAccessInput direct
        ? direct
        : own.randomAccessSlice(0, own.length());
  }
}
