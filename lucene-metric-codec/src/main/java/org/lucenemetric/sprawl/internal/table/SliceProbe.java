package org.lucenemetric.sprawl.internal.table;

import static org.lucenemetric.sprawl.internal.table.SignatureTable.maxSize;
import static org.lucenemetric.sprawl.internal.table.SignatureTable.minSize;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;

/**
 * Reads buckets that hold one-sided signatures as <i>slices</i>: for each bit, the set of rows that
 * have it. Only the slices of the query's own bits are read, and they are added up 64 rows at a
 * time, in counters that are sliced likewise: one long for each binary digit.
 */
final class SliceProbe extends SignatureProbe {
  private final RandomAccessInput data;
  private final Sketch.@Nullable Matcher matcher;
  private final int[] queryBits;

  /** The number of slices that are added: that of the query's bits, up to a multiple of four. */
  private final int addends;

  /** The digits of how many of the query's bits each of 64 rows lacks, the lowest first. */
  private final long[] digits;

  /** For each 64 rows in turn, and each of the query's bits, the rows that lack it. */
  private long[] lacking = LongsRef.EMPTY_LONGS;

  private long[] sketches = LongsRef.EMPTY_LONGS;

  SliceProbe(Signature signature, byte[] value, RandomAccessInput data) {
    super(signature, value);
    this.data = data;
    Sketch sketch = signature.sketch();
    this.matcher = sketch == null ? null : sketch.matcher(value);
    int[] bits = new int[Math.min(querySize, query.length * Long.SIZE)];
    int count = 0;
    for (int word = 0; word < query.length; word++) {
      for (long left = query[word]; left != 0; left &= left - 1) {
        bits[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(left);
      }
    }
    this.queryBits = Arrays.copyOf(bits, count);
    this.addends = (count + 3) & -4;
    this.digits = new long[Math.max(4, Integer.SIZE - Integer.numberOfLeadingZeros(count))];
  }

  /** Returns the number of longs in a slice of so many rows. */
  static int sliceWords(int rows) {
    return (rows + Long.SIZE - 1) / Long.SIZE;
  }

  @Override
  public int select(long position, int count, double limit, int[] rows, double[] bounds)
      throws IOException {
    long sizes = data.readLong(position);
    int most = Math.min(queryBits.length, maxDiffering(limit, sizes));
    if (most < 0) {
      return 0;
    }
    int words = sliceWords(count);
    readSlices(position + Long.BYTES, words);
    int selected = 0;
    for (int word = 0; word < words; word++) {
      add(word);
      long close = atMost(most) & (word + 1 < words ? -1L : -1L >>> -count);
      for (; close != 0; close &= close - 1) {
        int lane = Long.numberOfTrailingZeros(close);
        rows[selected] = word * Long.SIZE + lane;
        bounds[selected++] = minDistance(missing(lane), 0, sizes);
      }
    }
    if (matcher == null || selected == 0) {
      return selected;
    }
    matcher.expect(minSize(sizes), maxSize(sizes), limit);
    long sketchesAt = position + Long.BYTES * (1 + (long) query.length * Long.SIZE * words);
    return narrow(matcher, sketchesAt, limit, rows, bounds, selected);
  }

  private void readSlices(long start, int words) throws IOException {
    lacking = ArrayUtil.growNoCopy(lacking, words * addends);
    for (int i = 0; i < queryBits.length; i++) {
      long slice = start + (long) queryBits[i] * words * Long.BYTES;
      for (int word = 0; word < words; word++) {
        lacking[word * addends + i] = ~data.readLong(slice + (long) word * Long.BYTES);
      }
    }
  }

  /** Sets the digits for 64 rows. Three full adders take four slices, and carry into the fours. */
  private void add(int word) {
    long ones = 0;
    long twos = 0;
    long fours = 0;
    long eights = 0;
    for (int digit = 4; digit < digits.length; digit++) {
      digits[digit] = 0;
    }
    for (int at = word * addends; at < (word + 1) * addends; at += 4) {
      long firstTwos = carry(ones, lacking[at], lacking[at + 1]);
      ones ^= lacking[at] ^ lacking[at + 1];
      long secondTwos = carry(ones, lacking[at + 2], lacking[at + 3]);
      ones ^= lacking[at + 2] ^ lacking[at + 3];
      long newFours = carry(twos, firstTwos, secondTwos);
      twos ^= firstTwos ^ secondTwos;
      long newEights = fours & newFours;
      fours ^= newFours;
      long carried = eights & newEights;
      eights ^= newEights;
      for (int digit = 4; digit < digits.length; digit++) {
        digits[digit] ^= carried;
        carried &= ~digits[digit];
      }
    }
    digits[0] = ones;
    digits[1] = twos;
    digits[2] = fours;
    digits[3] = eights;
  }

  private static long carry(long a, long b, long c) {
    return (a & b) | ((a ^ b) & c);
  }

  /**
   * Returns the rows whose count is at most as given: those where subtracting it borrows nothing.
   */
  private long atMost(int most) {
    long borrow = 0;
    for (int digit = 0; digit < digits.length; digit++) {
      borrow = carry((most >> digit & 1) - 1L, digits[digit], borrow);
    }
    return ~borrow;
  }

  private int missing(int lane) {
    long count =
        (digits[0] >>> lane & 1)
            | (digits[1] >>> lane & 1) << 1
            | (digits[2] >>> lane & 1) << 2
            | (digits[3] >>> lane & 1) << 3;
    for (int digit = 4; digit < digits.length; digit++) {
      count |= (digits[digit] >>> lane & 1) << digit;
    }
    return (int) count;
  }

  /** Reads all the sketches before it tests any, so that their cache misses overlap. */
  private int narrow(
      Sketch.Matcher sketched, long start, double limit, int[] rows, double[] bounds, int selected)
      throws IOException {
    sketches = ArrayUtil.growNoCopy(sketches, selected);
    for (int i = 0; i < selected; i++) {
      sketches[i] = data.readLong(start + (long) rows[i] * Long.BYTES);
    }
    int kept = 0;
    for (int i = 0; i < selected; i++) {
      int bound = sketched.minDistance(sketches[i]);
      rows[kept] = rows[i];
      bounds[kept] = Math.max(bound, (int) bounds[i]);
      kept += bound <= limit ? 1 : 0;
    }
    return kept;
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    long sizes = data.readLong(position);
    readSlices(position + Long.BYTES, sliceWords(count));
    for (int row = 0; row < count; row++) {
      if (row % Long.SIZE == 0) {
        add(row / Long.SIZE);
      }
      lower[row] = minDistance(missing(row % Long.SIZE), 0, sizes);
    }
    Arrays.fill(upper, 0, count, maxDistance(query.length * Long.SIZE, sizes));
  }
}
