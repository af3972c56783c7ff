package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.CountBounds;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.root.list.Lists;
import org.lucenemetric.sprawl.internal.table.signature.SliceSum;

/**
 * Counts how many of a query's lists hold each point, which bounds all the points of a segment. It
 * takes a <i>window</i> of stripes at a time, and passes over sets that are too small or too large.
 */
final class Counter {
  /** The stripes in a window: enough to read a slice at full speed, with their counts in cache. */
  private static final int WINDOW = 512;

  /** Clearing and reading the counts of a stripe costs as much as adding this many lists to it. */
  private static final int STRIPE_OVERHEAD = 4;

  private final Root root;
  private final CountBounds keys;
  private final List<SizeBand> bands;
  private final IndexInput data;
  private final Lists.Reader reader;
  private final Candidates candidates;
  private final Limit limit;
  private final Lookups lookups;
  private final int querySize;

  /** For each list, the first entry that comes after the last window. */
  private final int[] nextEntries;

  private int nextStripe;

  Counter(
      Root root,
      SetSizes sizes,
      Keys.Query query,
      IndexInput data,
      Lists.Reader reader,
      Candidates candidates) {
    this.root = root;
    this.keys = candidates.countBounds(sizes.keys());
    this.bands = sizes.bands();
    this.data = data;
    this.reader = reader;
    this.candidates = candidates;
    this.limit = candidates.limit();
    this.lookups = new Lookups(root, reader);
    query.lookUp(0, lookups.keys);
    this.querySize = lookups.keys.size();

    this.nextEntries = new int[querySize];
  }

  /** Returns about what {@link #run} would cost at the present limit. */
  double cost() {
    long stripes = 0;
    for (SizeBand band : bands) {
      stripes += isInReach(band) ? band.to() - band.from() : 0;
    }
    return querySize * root.lookupCost + stripes * (querySize + STRIPE_OVERHEAD) * Costs.WORD;
  }

  private boolean isInReach(SizeBand band) {
    return keys.minDistance(querySize, querySize, band.minSize(), band.maxSize()) <= limit.get();
  }

  /** Adds every point that may be within the limit. */
  void run() throws IOException {
    limit.step(querySize * root.lookupCost);
    lookups.locate();
    int stripes = bands.get(bands.size() - 1).to();
    Window window = new Window(root, keys, querySize, Math.min(WINDOW, stripes), candidates);
    // Sets of the query's own size are the likeliest to be near, and so to shrink the limit.
    int first = candidates.firstPoint() / Long.SIZE;
    int middle = first;
    for (int band = 0; limit.shrinks() && band < bands.size(); band++) {
      if (bands.get(band).maxSize() < querySize) {
        middle = Math.max(first, bands.get(band).to() - WINDOW / 2);
      }
    }
    sweep(middle, stripes, window);
    sweep(first, middle, window);
  }

  /** Searches the stripes of a range that are in reach, in ascending order. */
  private void sweep(int start, int end, Window window) throws IOException {

    int from = start;
    for (int first = 0; first < bands.size() && from < end; ) {
      SizeBand band = bands.get(first);
      if (band.to() <= from || !isInReach(band)) {
        from = Math.max(from, band.to());
        first++;
        continue;
      }
      int last = first;
      int to = Math.min(end, from + WINDOW);
      while (bands.get(last).to() < to) {
        last++;
      }
      while (!isInReach(bands.get(last))) {
        to = bands.get(last--).from();
      }
      count(from, to, window.sum);
      window.search(from, to, bands.subList(first, last + 1));
      from = to;
    }
  }

  private void count(int from, int to, SliceSum sum) throws IOException {
    limit.step((to - from) * STRIPE_OVERHEAD * Costs.WORD);
    sum.clear(to - from);
    for (int i = 0; i < querySize; i++) {
      limit.step((to - from) * Costs.WORD);
      if (lookups.length(i) == Lists.SLICE) {
        data.seek(lookups.list(i) + (long) from * Long.BYTES);
        data.readLongs(sum.addend(), 0, to - from);
        sum.add();
      } else if (scatter(i, from, to, sum.addend())) {
        sum.add();
      }
    }
    sum.finish();
    nextStripe = to;
  }

  /** Makes a slice of the part of a list that is in a window; or returns false, if it is empty. */
  private boolean scatter(int index, int from, int to, long[] slice) throws IOException {
    long list = lookups.list(index);
    int length = lookups.length(index);
    int first =
        from == nextStripe ? nextEntries[index] : reader.seek(list, length, from * Long.SIZE);
    int next = first;
    // A little more than the window's share of the list, so that one read is mostly enough.
    int chunk = (int) Math.min(Lists.CHUNK, 8 + (long) length * (to - from) * 80 / root.points);
    for (boolean more = true; more && next < length; ) {
      int count = Math.min(chunk, length - next);
      reader.read(list, next, count, lookups.entries);
      if (next == first && lookups.entries[0] >>> 6 < to) {
        Arrays.fill(slice, 0, to - from, 0);
      }
      int taken = setBits(lookups.entries, count, from, to, slice);
      next += taken;
      more = taken == count;
    }
    nextEntries[index] = next;
    return next > first;
  }

  /** Sets the bits of the points that come before the window's end, and returns their number. */
  private static int setBits(long[] points, int count, int from, int to, long[] slice) {
    for (int i = 0; i < count; i++) {
      int stripe = (int) (points[i] >>> 6);
      if (stripe >= to) {
        return i;
      }
      slice[stripe - from] |= 1L << points[i];
    }
    return count;
  }
}
