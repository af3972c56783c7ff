package org.lucenemetric.sprawl.internal.table.signature;

import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.maxSize;
import static org.lucenemetric.sprawl.internal.table.signature.SignatureTable.minSize;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.LongsRef;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.RankedLeaves;
import org.lucenemetric.sprawl.internal.table.Selection;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/**
 * Reads small buckets of texts of like size, whose signatures are one word: first their slices, a
 * stripe at a time, and then the sketches of the rows that are left.
 */
final class ShortTextProbe extends SliceProbe {
  /** A count of missing bits stops at this number. Counting too few only lowers a bound. */
  private static final int MAX_COUNT = 15;

  private final Sketch.Matcher matcher;
  private int[] rows = IntsRef.EMPTY_INTS;
  private long[] sketches = LongsRef.EMPTY_LONGS;

  // For each row of a stripe, how many of the query's bits it lacks, as four binary digits. Only
  // the bits that some rows of the bucket have and others lack are counted.
  private long ones;
  private long twos;
  private long fours;
  private long eights;

  ShortTextProbe(Signature signature, Sketch sketch, byte[] value, IndexInput in)
      throws IOException {
    super(signature, value, in);
    this.matcher = sketch.matcher(value);
  }

  @Override
  public Leaves leaves(Candidates candidates, TableCosts costs) {
    return candidates.limit().shrinks()
        ? new SteppedLeaves(this, candidates, costs)
        : new RankedLeaves(this, candidates, costs);
  }

  @Override
  public void select(long position, int count, double limit, Selection selection)
      throws IOException {
    selectFirst(count, position, count, limit, selection);
  }

  /**
   * As {@link #select}, but among the first {@code wanted} rows, and cheaper in proportion. Returns
   * how many sketches it tested.
   */
  int selectFirst(int wanted, long position, int count, double limit, Selection selection)
      throws IOException {
    long sizes = data.readLong(position);
    int most = Math.min(MAX_COUNT, Math.max(-1, maxDiffering(limit, sizes)) - absent(position, 0));
    long bits = disputed(position, 0);
    int found = 0;
    for (int stripe = 0; most >= 0 && stripe < stripes(wanted); stripe++) {
      countMissing(position, count, stripe, bits);
      long close = atMost(most) & rowsBefore(wanted, stripe);
      rows = ArrayUtil.grow(rows, found + Long.bitCount(close));
      for (; close != 0; close &= close - 1) {
        rows[found++] = stripe * Long.SIZE + Long.numberOfTrailingZeros(close);
      }
    }
    if (found > 0) {
      matcher.expect(minSize(sizes), maxSize(sizes), limit);
      selectBySketch(afterSlices(position, count), found, limit, selection);
    }
    return found;
  }

  private void countMissing(long position, int count, int stripe, long bits) throws IOException {
    long first = slice(position, count, 0) + (long) stripe * Long.BYTES;
    long sliceBytes = (long) stripes(count) * Long.BYTES;
    long d1 = 0;
    long d2 = 0;
    long d4 = 0;
    long d8 = 0;
    long overflow = 0;
    for (long left = bits; left != 0; left &= left - 1) {
      long carried = ~data.readLong(first + Long.numberOfTrailingZeros(left) * sliceBytes);
      d1 ^= carried;
      carried &= ~d1;
      d2 ^= carried;
      carried &= ~d2;
      d4 ^= carried;
      carried &= ~d4;
      d8 ^= carried;
      overflow |= carried & ~d8;
    }
    ones = d1 | overflow;
    twos = d2 | overflow;
    fours = d4 | overflow;
    eights = d8 | overflow;
  }

  /** Returns the rows with {@code count <= most}: those where most - count borrows nothing. */
  private long atMost(int most) {
    long borrow = ones & ((most & 1) - 1L);
    borrow = carry((most >> 1 & 1) - 1L, twos, borrow);
    borrow = carry((most >> 2 & 1) - 1L, fours, borrow);
    return ~carry((most >> 3 & 1) - 1L, eights, borrow);
  }

  /** Reads all the sketches before it tests any, so that their cache misses overlap. */
  private void selectBySketch(long start, int found, double limit, Selection selection)
      throws IOException {
    sketches = ArrayUtil.growNoCopy(sketches, found);
    for (int i = 0; i < found; i++) {
      sketches[i] = data.readLong(start + (long) rows[i] * Long.BYTES);
    }
    for (int i = 0; i < found; i++) {
      int bound = matcher.minDistance(sketches[i]);
      if (bound <= limit) {
        selection.add(rows[i], bound);
      }
    }
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    long sizes = data.readLong(position);
    int absent = absent(position, 0);
    for (int row = 0; row < count; row++) {
      if (row % Long.SIZE == 0) {
        countMissing(position, count, row / Long.SIZE, disputed(position, 0));
      }
      long missing =
          (ones >>> row & 1)
              | (twos >>> row & 1) << 1
              | (fours >>> row & 1) << 2
              | (eights >>> row & 1) << 3;
      lower[row] = minDistance(absent + (int) missing, 0, sizes);
    }
    Arrays.fill(upper, 0, count, maxDistance(Long.SIZE, sizes));
  }
}
