package org.lucenemetric.search.internal;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * Documents with their remoteness. They are added in any order, and read by index after {@link
 * #sort}, which leaves each document once, at its least remoteness.
 */
public final class Hits {
  private static final int MIN_RADIX_SORT = 128;

  // A document in the high half and its slot in the low half, so that plain longs can be sorted.
  private long[] entries = new long[16];
  private double[] slots = new double[16];
  private int size;

  /** Adds a document, which may have been added before. */
  public void add(int doc, double remoteness) {
    if (size == entries.length) {
      entries = ArrayUtil.grow(entries, size + (size >> 1));
      slots = Arrays.copyOf(slots, entries.length);
    }
    entries[size] = ((long) doc << 32) | size;
    slots[size++] = remoteness;
  }

  /** Ends the adding. */
  public void sort() {
    if (size < MIN_RADIX_SORT) {
      Arrays.sort(entries, 0, size);
    } else {
      radixSort();
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (kept == 0 || doc(i) != doc(kept - 1)) {
        entries[kept++] = entries[i];
      } else if (remoteness(i) < remoteness(kept - 1)) {
        entries[kept - 1] = entries[i];
      }
    }
    size = kept;
  }

  /** Sorts by document, a byte at a time from the lowest; several times as fast as comparing. */
  private void radixSort() {
    long docBits = 0;
    for (int i = 0; i < size; i++) {
      docBits |= entries[i];
    }
    long[] sorted = new long[size];
    for (int shift = 32; shift < 64 && docBits >>> shift != 0; shift += 8) {
      int[] starts = new int[257];
      for (int i = 0; i < size; i++) {
        starts[((int) (entries[i] >>> shift) & 0xFF) + 1]++;
      }
      for (int digit = 1; digit < starts.length; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (int i = 0; i < size; i++) {
        sorted[starts[(int) (entries[i] >>> shift) & 0xFF]++] = entries[i];
      }
      long[] spare = entries;
      entries = sorted;
      sorted = spare;
    }
  }

  /** Returns the number of hits. */
  public int size() {
    return size;
  }

  /** Returns a hit's document. */
  public int doc(int index) {
    return (int) (entries[index] >>> 32);
  }

  /** Returns a hit's remoteness. */
  public double remoteness(int index) {
    return slots[(int) entries[index]];
  }

  /** Returns the first index from {@code from} whose document is at least as given, or the size. */
  public int ceiling(int from, long doc) {
    if (doc > Integer.MAX_VALUE) {
      return size;
    }
    int index = Arrays.binarySearch(entries, from, size, doc << 32);
    return index < 0 ? -1 - index : index;
  }

  /** Returns whether both have the same documents at the same remoteness. */
  public boolean sameAs(Hits other) {
    boolean same = size == other.size;
    for (int i = 0; same && i < size; i++) {
      same = doc(i) == other.doc(i) && remoteness(i) == other.remoteness(i);
    }
    return same;
  }
}
