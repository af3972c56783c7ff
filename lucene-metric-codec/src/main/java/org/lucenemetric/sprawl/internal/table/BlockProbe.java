package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;

/**
 * A table as a block of up to 64 queries sees it, each with a limit of its own. The queries are the
 * block's <i>members</i>, and a set of them is a long with a bit for each. One thread only.
 */
public interface BlockProbe {
  /** Places the next member, an encoded value that wants the points within a limit. */
  void add(byte[] query, double limit) throws IOException;

  /** Returns whether the members lie farther apart than any of their limits reaches. */
  boolean isNarrow();

  /** Returns those of the members that may have a hit in the box that starts at the index. */
  long reaching(long members, long[] words, int box);

  /** Reads a bucket's rows, for the calls of {@link #select} that follow. */
  void read(Bucket bucket) throws IOException;

  /**
   * Lists the rows from the given one on that may be within a member's limit, and returns their
   * number. The array has room for all the rows of the bucket.
   */
  int select(int member, int from, int[] rows);
}
