package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.KeyBuffer;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.root.list.Lists;
import org.lucenemetric.sprawl.internal.store.Primitives.IntIntMap;
import org.lucenemetric.sprawl.internal.store.Primitives.IntList;

/**
 * The lists that one query needs for one radius: what they cost, in the nanoseconds of {@link
 * Costs}, and which points they give.
 */
final class Lookups {

  /** How many lists are fetched before any is read, so that their cache misses overlap. */
  private static final int BATCH = 16;

  final KeyBuffer keys = new KeyBuffer();
  private final Root root;
  private final Lists.Reader reader;
  private final int pointBits;
  final long[] entries = new long[Lists.CHUNK];
  private int leniency;

  /** For the key of each list that has been read, the bits in which its tags could differ. */
  private @Nullable IntIntMap remembered;

  private long[] lists = LongsRef.EMPTY_LONGS;
  private int[] lengths = IntsRef.EMPTY_INTS;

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

  /** Lets any tag pass that differs in at most so many bits. */
  void loosen(int bits) {
    leniency = bits;
  }

  private int maxDiffering(int index) {
    return Math.max(leniency, keys.maxDiffering(index));
  }

  /**
   * Empties the lists that an earlier round read while letting as many tag bits differ, or more.
   */
  void skipRemembered() {
    for (int i = 0; remembered != null && i < keys.size(); i++) {
      if (remembered.getOrDefault(keys.key(i), -1) >= keys.maxDiffering(i)) {
        lengths[i] = 0;
      }
    }
  }

  /** Notes that these lists have been read. Later lookups must be for the same value. */
  void remember() {
    if (remembered == null) {
      remembered = new IntIntMap();
    }
    remembered.ensureCapacity(keys.size());
    for (int i = 0; i < keys.size(); i++) {
      if (lengths[i] > 0) {
        remembered.put(keys.key(i), maxDiffering(i));
      }
    }
  }

  /** Returns how many entries would pass, if their tags were random. */
  double passing() {
    double passing = 0;
    for (int i = 0; i < keys.size(); i++) {
      passing += lengths[i] * root.sharePassing(keys.maxDiffering(i));
    }
    return passing;
  }

  /** Returns the cost of reading the lists entry by entry; infinite if one of them is a slice. */
  double readingCost() {
    long entryCount = 0;
    for (int i = 0; i < keys.size(); i++) {
      if (lengths[i] == Lists.SLICE) {
        return Double.POSITIVE_INFINITY;
      }
      entryCount += lengths[i];
    }
    return keys.size() * root.lookupCost + entryCount * Costs.LIST_ENTRY;
  }

  /** Returns the cost of reading the lists and then measuring the points that pass. */
  double cost(double candidateCost) {
    return readingCost() + passing() * candidateCost;
  }

  /** Adds the points whose tags pass; or returns false, once there are more than are wanted. */
  boolean gather(IntList points, double most, Limit limit) throws IOException {
    for (int first = 0; first < keys.size(); first += BATCH) {
      int end = Math.min(keys.size(), first + BATCH);
      for (int i = first; i < end; i++) {
        reader.prefetch(lists[i], lengths[i]);
      }
      for (int i = first; i < end; i++) {
        limit.step(root.lookupCost + lengths[i] * Costs.LIST_ENTRY);
        gather(lists[i], lengths[i], keys.tag(i), maxDiffering(i), points);
        if (points.size() > most) {
          return false;
        }
      }
    }
    return true;
  }

  private void gather(long list, int length, long tag, int maxDiffering, IntList points)
      throws IOException {

    for (int from = 0; from < length; from += Lists.CHUNK) {
      int count = Math.min(Lists.CHUNK, length - from);
      reader.read(list, from, count, entries);
      for (int i = nextPassing(0, count, tag, maxDiffering);
          i < count;
          i = nextPassing(i + 1, count, tag, maxDiffering)) {
        points.add(reader.point(list, entries[i]));
      }
    }
  }

  /** Finds the next entry whose tag passes. The loop has no call in it, so the JIT unrolls it. */
  private int nextPassing(int from, int count, long tag, int maxDiffering) {
    for (int i = from; i < count; i++) {
      if (Long.bitCount(entries[i] >>> pointBits ^ tag) <= maxDiffering) {
        return i;
      }
    }
    return count;
  }
}
