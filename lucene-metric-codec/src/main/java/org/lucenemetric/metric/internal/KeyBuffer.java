package org.lucenemetric.metric.internal;

import org.apache.lucene.util.ArrayUtil;

/** Some {@link Keys}, each with a tag. Reused between values and between radii. */
public final class KeyBuffer {
  private int[] keys = new int[16];
  private long[] tags = new long[16];
  private int[] maxDiffering = new int[16];
  private int size;

  /** Creates an empty buffer. */
  public KeyBuffer() {}

  /** Empties this buffer. */
  public void clear() {
    size = 0;
  }

  /** Adds a key of a value. */
  public void add(int key, long tag) {
    add(key, tag, 0);
  }

  /** Adds a key to look up. A listed tag passes if it differs from this in at most so many bits. */
  public void add(int key, long tag, int differing) {
    if (size == keys.length) {
      keys = ArrayUtil.growExact(keys, 4 * size);
      tags = ArrayUtil.growExact(tags, 4 * size);
      maxDiffering = ArrayUtil.growExact(maxDiffering, 4 * size);
    }
    keys[size] = key;
    tags[size] = tag;
    maxDiffering[size++] = differing;
  }

  /** Returns the number of keys. */
  public int size() {
    return size;
  }

  /** Returns one of the keys. */
  public int key(int index) {
    return keys[index];
  }

  /** Returns the tag of one of the keys. */
  public long tag(int index) {
    return tags[index];
  }

  /** Returns the most bits in which a tag under one of the keys may differ, and still pass. */
  public int maxDiffering(int index) {
    return maxDiffering[index];
  }
}
