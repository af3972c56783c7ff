package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.table.Selection;
import org.lucenemetric.sprawl.internal.table.Table;

/**
 * Reads large buckets of texts in order of size. Boxes prune little once there are many bits, and a
 * slice is only cheap to read and add if it is long; so many sizes share a bucket, and each stripe
 * has its own range of them.
 */
final class LongTextProbe extends SliceProbe {
  private final IndexInput in;
  private final long[] sizes = new long[stripes(Table.MAX_BUCKET_SIZE)];
  private final SliceSum present;

  /** How many of the query's bits a row lacks if it is in none of the slices that were added. */
  private int mostMissing;

  LongTextProbe(Signature signature, byte[] value, IndexInput in) throws IOException {
    super(signature, value, in);
    this.in = in;
    this.present = new SliceSum(Math.min(querySize, query.length * Long.SIZE), sizes.length);
  }

  @Override
  public void select(long position, int count, double limit, Selection selection)
      throws IOException {
    readSizes(position, count);
    int from = 0;
    int to = stripes(count);
    while (from < to && maxDiffering(limit, sizes[from]) < 0) {
      from++;
    }
    while (from < to && maxDiffering(limit, sizes[to - 1]) < 0) {
      to--;
    }
    addSlices(position, count, from, to);
    for (int stripe = from; stripe < to; stripe++) {
      int least = mostMissing - Math.max(-1, maxDiffering(limit, sizes[stripe]));
      long close = present.atLeast(least, stripe - from) & rowsBefore(count, stripe);
      for (; close != 0; close &= close - 1) {
        int row = stripe * Long.SIZE + Long.numberOfTrailingZeros(close);
        selection.add(row, lowerBound(row, from));
      }
    }
  }

  private void readSizes(long position, int count) throws IOException {
    Inputs.readLongs(in, data, afterSlices(position, count), sizes, 0, stripes(count));
  }

  private void addSlices(long position, int count, int from, int to) throws IOException {
    present.clear(to - from);
    mostMissing = 0;
    for (int word = 0; word < query.length; word++) {
      long bits = disputed(position, word);
      mostMissing += absent(position, word) + Long.bitCount(bits);
      for (; bits != 0; bits &= bits - 1) {
        int bit = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        long start = slice(position, count, bit) + (long) from * Long.BYTES;
        Inputs.readLongs(in, data, start, present.addend(), 0, to - from);
        present.add();
      }
    }
    present.finish();
  }

  private double lowerBound(int row, int firstStripe) {
    int missing = mostMissing - present.count(row - firstStripe * Long.SIZE);
    return minDistance(missing, 0, sizes[row / Long.SIZE]);
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    readSizes(position, count);
    addSlices(position, count, 0, stripes(count));
    for (int row = 0; row < count; row++) {
      lower[row] = lowerBound(row, 0);
      upper[row] = maxDistance(query.length * Long.SIZE, sizes[row / Long.SIZE]);
    }
  }
}
