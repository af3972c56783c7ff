package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;

/**
 * Copies runs of longs out of a file, and keeps the latest. The searches of a block read the same
 * runs in turn, so only the first of them pays for the copy.
 */
final class Chunks {

  /** The most longs in a chunk, unless one row has more. */
  final int length;

  private final long[][] words;
  private final long[] positions;
  private final int[] counts;

  /** Creates room for so many chunks. */
  Chunks(int slots, int length) {
    this.length = length;
    this.words = new long[slots][];
    this.positions = new long[slots];
    this.counts = new int[slots];
    Arrays.fill(words, LongsRef.EMPTY_LONGS);
  }

  /** Returns an array that starts with so many longs from a position. */
  long[] read(IndexInput in, long position, int count) throws IOException {
    int slot = (int) (position / ((long) length * Long.BYTES) % words.length);
    if (positions[slot] != position || counts[slot] != count) {
      words[slot] = ArrayUtil.growNoCopy(words[slot], count);
      in.seek(position);
      in.readLongs(words[slot], 0, count);
      positions[slot] = position;
      counts[slot] = count;
    }
    return words[slot];
  }
}
