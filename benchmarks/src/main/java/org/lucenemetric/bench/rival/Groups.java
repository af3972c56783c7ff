package org.lucenemetric.bench.rival;

import java.util.Arrays;

/** Documents sorted by a small size, so that a filter on the size costs a scan nothing. */
public final class Groups {
  private final int[] starts;
  private final int[] docs;

  /** Sorts the documents, given the size of each. */
  public Groups(int[] sizes) {
    starts = new int[Arrays.stream(sizes).max().orElse(0) + 2];
    for (int size : sizes) {
      starts[size + 1]++;
    }
    for (int size = 1; size < starts.length; size++) {
      starts[size] += starts[size - 1];
    }
    docs = new int[sizes.length];
    int[] next = starts.clone();
    for (int doc = 0; doc < sizes.length; doc++) {
      docs[next[sizes[doc]]++] = doc;
    }
  }

  /** Returns the greatest size. */
  public int maxSize() {
    return starts.length - 2;
  }

  /** Returns the first position whose size is at least as given. */
  public int start(int size) {
    return starts[Math.max(0, Math.min(size, starts.length - 1))];
  }

  /** Returns the document at a position in the sorted order. */
  public int doc(int position) {
    return docs[position];
  }
}
