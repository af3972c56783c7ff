package org.lucenemetric.sprawl.internal.table;

import static org.lucenemetric.sprawl.internal.table.SignatureTable.maxSize;
import static org.lucenemetric.sprawl.internal.table.SignatureTable.minSize;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;
import org.lucenemetric.sprawl.internal.store.Inputs;

/**
 * Reads buckets that hold one-sided signatures as <i>slices</i>: for each bit, the set of rows that
 * have it. Only the slices of the query's own bits are read, and they are added up 64 rows at a
 * time, in counters that are sliced likewise: one long for each binary digit.
 */
final class SliceProbe extends SignatureProbe {
  /** Counts stop here, which only lowers a bound. */
  private static final int MAX_COUNT = 63;

  /** From this many longs, a slice is quicker to copy than to read long by long. */
  private static final int BULK_WORDS = 9;

  private final IndexInput in;
  private final RandomAccessInput data;
  private final Sketch.@Nullable Matcher matcher;

  // The binary digits of how many of the query's bits each of 64 rows lacks.
  private long ones;
  private long twos;
  private long fours;
  private long eights;
  private long sixteens;
  private long thirtyTwos;

  /** How many of the query's bits no row of the bucket has. */
  private int absent;

  /** How many slices there are to add: a multiple of four, made up with full ones. */
  private int addends;

  private long[] slices = LongsRef.EMPTY_LONGS;

  private long[] sketches = LongsRef.EMPTY_LONGS;

  SliceProbe(Signature signature, byte[] value, IndexInput in) throws IOException {
    super(signature, value);
    this.in = in;
    this.data = Inputs.randomAccess(in);
    Sketch sketch = signature.sketch();
    this.matcher = sketch == null ? null : sketch.matcher(value);
  }

  /** Returns the number of longs in a slice of so many rows. */
  static int sliceWords(int rows) {
    return (rows + Long.SIZE - 1) / Long.SIZE;
  }

  @Override
  public int select(long position, int count, double limit, int[] rows, double[] bounds)
      throws IOException {
    long sizes = data.readLong(position);
    int words = sliceWords(count);
    readSlices(position, words);
    int most = Math.min(MAX_COUNT, Math.max(-1, maxDiffering(limit, sizes)) - absent);
    if (most < 0) {
      return 0;
    }
    int selected = 0;
    for (int word = 0; word < words; word++) {
      add(word, words);
      long close = atMost(most) & (word + 1 < words ? -1L : -1L >>> -count);
      for (; close != 0; close &= close - 1) {
        int lane = Long.numberOfTrailingZeros(close);
        rows[selected] = word * Long.SIZE + lane;
        bounds[selected++] = minDistance(missing(lane), 0, sizes);
      }
    }
    return selected;
  }

  private long slicesStart(long position) {
    return position + Long.BYTES * (1 + 2L * query.length);
  }

  /**
   * Reads the slices of the query's bits, except those on which the bucket's box says all agree.
   */
  private void readSlices(long position, int words) throws IOException {
    slices =
        ArrayUtil.growNoCopy(slices, (Math.min(querySize, query.length * Long.SIZE) + 3) * words);
    absent = 0;
    int read = 0;
    for (int word = 0; word < query.length; word++) {
      long inAll = data.readLong(position + Long.BYTES * (1 + 2L * word));
      long inAny = data.readLong(position + Long.BYTES * (2 + 2L * word));
      absent += Long.bitCount(query[word] & ~inAny);
      for (long bits = query[word] & inAny & ~inAll; bits != 0; bits &= bits - 1) {
        long bit = (long) word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        readSlice(slicesStart(position) + bit * words * Long.BYTES, read++ * words, words);
      }
    }
    addends = (read + 3) & -4;
    Arrays.fill(slices, read * words, addends * words, -1);
  }

  private void readSlice(long position, int at, int words) throws IOException {
    if (words >= BULK_WORDS) {
      in.seek(position);
      in.readLongs(slices, at, words);
    } else {
      for (int word = 0; word < words; word++) {
        slices[at + word] = data.readLong(position + (long) word * Long.BYTES);
      }
    }
  }

  /** Sets the digits for 64 rows. Three full adders take four slices, and carry into the fours. */
  private void add(int word, int words) {
    long d1 = 0;
    long d2 = 0;
    long d4 = 0;
    long d8 = 0;
    long d16 = 0;
    long d32 = 0;
    long overflow = 0;
    for (int at = word, end = addends * words; at < end; at += 4 * words) {
      long a = ~slices[at];
      long b = ~slices[at + words];
      long firstTwos = carry(a, b, d1);
      d1 ^= a ^ b;
      a = ~slices[at + 2 * words];
      b = ~slices[at + 3 * words];
      long secondTwos = carry(a, b, d1);
      d1 ^= a ^ b;
      long carried = carry(firstTwos, secondTwos, d2);
      d2 ^= firstTwos ^ secondTwos;
      d4 ^= carried;
      carried &= ~d4;
      d8 ^= carried;
      carried &= ~d8;
      d16 ^= carried;
      carried &= ~d16;
      d32 ^= carried;
      overflow |= carried & ~d32;
    }
    ones = d1 | overflow;
    twos = d2 | overflow;
    fours = d4 | overflow;
    eights = d8 | overflow;
    sixteens = d16 | overflow;
    thirtyTwos = d32 | overflow;
  }

  private static long carry(long a, long b, long c) {
    return (a & b) | ((a ^ b) & c);
  }

  /** Returns the rows whose count is at most as given: taking it from that borrows nothing. */
  private long atMost(int most) {
    long borrow = ones & ((most & 1) - 1L);
    borrow = carry((most >> 1 & 1) - 1L, twos, borrow);
    borrow = carry((most >> 2 & 1) - 1L, fours, borrow);
    borrow = carry((most >> 3 & 1) - 1L, eights, borrow);
    borrow = carry((most >> 4 & 1) - 1L, sixteens, borrow);
    return ~carry((most >> 5 & 1) - 1L, thirtyTwos, borrow);
  }

  private int missing(int lane) {
    return absent
        + (int)
            ((ones >>> lane & 1)
                | (twos >>> lane & 1) << 1
                | (fours >>> lane & 1) << 2
                | (eights >>> lane & 1) << 3
                | (sixteens >>> lane & 1) << 4
                | (thirtyTwos >>> lane & 1) << 5);
  }

  /** Reads all the sketches before it tests any, so that their cache misses overlap. */
  @Override
  public int refine(
      long position, int count, double limit, int[] rows, double[] bounds, int selected)
      throws IOException {
    if (matcher == null || selected == 0) {
      return selected;
    }
    long start =
        slicesStart(position) + (long) query.length * Long.SIZE * sliceWords(count) * Long.BYTES;
    sketches = ArrayUtil.growNoCopy(sketches, selected);
    for (int i = 0; i < selected; i++) {
      sketches[i] = data.readLong(start + (long) rows[i] * Long.BYTES);
    }
    long sizes = data.readLong(position);
    matcher.expect(minSize(sizes), maxSize(sizes), limit);
    int kept = 0;
    for (int i = 0; i < selected; i++) {
      int bound = matcher.minDistance(sketches[i]);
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
    readSlices(position, sliceWords(count));
    for (int row = 0; row < count; row++) {
      if (row % Long.SIZE == 0) {
        add(row / Long.SIZE, sliceWords(count));
      }
      lower[row] = minDistance(missing(row % Long.SIZE), 0, sizes);
    }
    Arrays.fill(upper, 0, count, maxDistance(query.length * Long.SIZE, sizes));
  }
}
