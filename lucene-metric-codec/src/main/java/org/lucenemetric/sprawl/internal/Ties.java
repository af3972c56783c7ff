package org.lucenemetric.sprawl.internal;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;

/**
 * Rows whose bound equals the limit, set aside until the end of a search for the nearest. Where
 * distances are whole numbers most selected rows are such, and all are spared if the limit shrinks.
 */
final class Ties {

  /** Takes back the rows of one bucket. */
  interface Consumer {
    void accept(long bucket, int first, int[] rows, int from, int to) throws IOException;
  }

  /** For each bucket its reference, and then its first point and the end of its rows. */
  private long[] buckets = LongsRef.EMPTY_LONGS;

  private int[] rows = IntsRef.EMPTY_INTS;
  private int bucketWords;
  private int rowCount;
  private double bound = Double.NaN;

  /** Takes the ties out of a bucket's selected rows, and returns how many rows are left. */
  int setAside(long bucket, int first, double limit, int[] selected, double[] bounds, int count) {
    if (limit != bound) {
      bound = limit;
      bucketWords = 0;
      rowCount = 0;
    }
    rows = ArrayUtil.grow(rows, rowCount + count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int tie = bounds[i] == limit ? 1 : 0;
      rows[rowCount] = selected[i];
      rowCount += tie;
      selected[kept] = selected[i];
      bounds[kept] = bounds[i];
      kept += 1 - tie;
    }
    if (kept < count) {
      buckets = ArrayUtil.grow(buckets, bucketWords + 2);
      buckets[bucketWords++] = bucket;
      buckets[bucketWords++] = (long) first << 32 | rowCount;
    }
    return kept;
  }

  /** Hands back the rows that were set aside at the given limit. */
  void takeBack(double limit, Consumer consumer) throws IOException {
    for (int i = 0, from = 0; limit == bound && i < bucketWords; i += 2) {
      int to = (int) buckets[i + 1];
      consumer.accept(buckets[i], (int) (buckets[i + 1] >>> 32), rows, from, to);
      from = to;
    }
  }
}
