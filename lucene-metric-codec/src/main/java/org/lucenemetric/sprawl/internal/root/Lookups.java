package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.internal.hppc.IntArrayList;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.root.list.Lists;

/**
 * The lists that one query needs for one radius: what they cost, and which points they give. Costs
 * are in nanoseconds, roughly, and only their ratios matter.
 */
final class Lookups {
  /** Finding a list and its first entry: two cache misses, which overlap with those of others. */
  static final double LOOKUP_COST = 30;

  static final double ENTRY_COST = 1.2;

  /** Fetching and measuring a value. */
  static final double CANDIDATE_COST = 40;

  private static final int BATCH = 32;

  final KeyBuffer keys = new KeyBuffer();
  private final Root root;
  private final Lists.Reader reader;
  private final int pointBits;
  private long[] lists = LongsRef.EMPTY_LONGS;
  private int[] lengths = IntsRef.EMPTY_INTS;

  /** Takes what is read only to bring it into the cache, so that the JIT keeps the reads. */
  @SuppressWarnings("unused")
  private long touched;

  Lookups(Root root, Lists.Reader reader) {
    this.root = root;
    this.reader = reader;
    this.pointBits = Lists.pointBits(root.points);
  }

  /** Takes each list to be of the mean length, and reads nothing. */
  void guess() {
    lengths = ArrayUtil.growNoCopy(lengths, keys.size());
    Arrays.fill(lengths, 0, keys.size(), (int) (root.lists.entries() / root.keys.count()));
  }

  /** Finds the list of each key. */
  void locate() throws IOException {
    lists = ArrayUtil.growNoCopy(lists, keys.size());
    lengths = ArrayUtil.growNoCopy(lengths, keys.size());
    reader.locate(keys, lists, lengths);
  }

  long list(int index) {
    return lists[index];
  }

  int length(int index) {
    return lengths[index];
  }

  /**
   * Empties all but the shortest lists: a point that is in so many of them is still in one that is
   * left. For sets, this is the prefix filter.
   */
  void keepShortest(int matches) {
    if (matches > 1) {
      long[] order = new long[keys.size()];
      Arrays.setAll(order, i -> (long) lengths[i] << 32 | i);
      Arrays.sort(order);
      for (int i = order.length - matches + 1; i < order.length; i++) {
        lengths[(int) order[i]] = 0;
      }
    }
  }

  /** Returns the cost of reading the lists entry by entry, if their tags are random. */
  double cost() {
    double cost = keys.size() * LOOKUP_COST;
    for (int i = 0; i < keys.size(); i++) {
      if (lengths[i] == Lists.SLICE) {
        return Double.POSITIVE_INFINITY;
      }
      cost += lengths[i] * (ENTRY_COST + CANDIDATE_COST * root.sharePassing(keys.maxDiffering(i)));
    }
    return cost;
  }

  /** Adds the points whose tags pass; or returns false, once there are more than are wanted. */
  boolean gather(IntArrayList points, double most, Limit limit) throws IOException {
    for (int first = 0; first < keys.size(); first += BATCH) {
      int end = Math.min(keys.size(), first + BATCH);
      // Touching a batch of lists before reading any lets their cache misses overlap.
      long sum = 0;
      for (int i = first; i < end; i++) {
        if (lengths[i] > 0) {
          sum += reader.entry(lists[i], 0) + reader.entry(lists[i], lengths[i] - 1);
        }
      }
      touched = sum;
      for (int i = first; i < end; i++) {
        limit.step();
        gather(lists[i], lengths[i], keys.tag(i), keys.maxDiffering(i), points);
        if (points.size() > most) {
          return false;
        }
      }
    }
    return true;
  }

  /** Writes every point and keeps those that pass, as a branch would often be mispredicted. */
  private void gather(long list, int length, long tag, int maxDiffering, IntArrayList points)
      throws IOException {
    int size = points.elementsCount;
    int[] buffer = ArrayUtil.grow(points.buffer, size + length);
    int pointMask = (int) ((1L << pointBits) - 1);
    for (int i = 0; i < length; i++) {
      long entry = reader.entry(list, i);
      buffer[size] = (int) entry & pointMask;
      size += (Long.bitCount(entry >>> pointBits ^ tag) - maxDiffering - 1) >>> 31;
    }
    points.buffer = buffer;
    points.elementsCount = size;
  }
}
