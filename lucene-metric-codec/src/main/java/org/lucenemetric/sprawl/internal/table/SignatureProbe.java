package org.lucenemetric.sprawl.internal.table;

import static org.lucenemetric.sprawl.internal.table.SignatureTable.maxSize;
import static org.lucenemetric.sprawl.internal.table.SignatureTable.minSize;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.metric.internal.Sketch;

/** Bounds distances by popcounts against a query's signature. */
final class SignatureProbe implements Probe {
  private final Signature signature;
  private final IndexInput data;
  private final long[] query;
  private final int querySize;
  private final Sketch.@Nullable Matcher matcher;
  private long[] bucket = LongsRef.EMPTY_LONGS;
  private long sizes;

  SignatureProbe(Signature signature, byte[] value, IndexInput data) {
    this.signature = signature;
    this.data = data;
    this.query = new long[signature.words()];
    this.querySize = signature.sign(value, 0, value.length, query, 0);
    Sketch sketch = signature.sketch();
    this.matcher = sketch == null ? null : sketch.matcher(value);
  }

  @Override
  public double minDistance(long[] words, int box) {
    int missing = 0;
    int extra = 0;
    for (int word = 0; word < query.length; word++) {
      extra += Long.bitCount(words[box + 1 + 2 * word] & ~query[word]);
      missing += Long.bitCount(query[word] & ~words[box + 2 + 2 * word]);
    }
    return signature.minDistance(
        missing, extra, querySize, minSize(words[box]), maxSize(words[box]));
  }

  @Override
  public double maxDistance(long[] words, int box) {
    int differing = 0;
    for (int word = 0; word < query.length; word++) {
      long inAll = words[box + 1 + 2 * word];
      long inAny = words[box + 2 + 2 * word];
      differing += Long.bitCount((query[word] & ~inAll) | (inAny & ~query[word]));
    }
    return signature.maxDistance(differing, querySize, minSize(words[box]), maxSize(words[box]));
  }

  @Override
  public int select(long position, int count, double limit, int[] rows, double[] bounds)
      throws IOException {
    read(position, count);
    int most = signature.maxDiffering(limit, querySize, minSize(sizes), maxSize(sizes));
    int selected = 0;
    for (int from = 0; from < count; from += Long.SIZE) {
      int to = Math.min(count, from + Long.SIZE);
      long close =
          switch (query.length) {
            case 1 -> testOneWord(from, to, most);
            case 2 -> testTwoWords(from, to, most);
            default -> testFourWords(from, to, most);
          };
      for (close = Long.reverse(close << (from - to)); close != 0; close &= close - 1) {
        int row = from + Long.numberOfTrailingZeros(close);
        rows[selected] = row;
        bounds[selected] = lowerBound(row);
        selected += bounds[selected] <= limit ? 1 : 0;
      }
    }
    return matcher == null || selected == 0
        ? selected
        : narrowBySketch(matcher, limit, rows, bounds, selected);
  }

  // These shift in a bit for each row that is close enough: a branch would often be mispredicted.

  private long testOneWord(int from, int to, int most) {
    long[] words = bucket;
    long q = query[0];
    long close = 0;
    for (int row = from; row < to; row++) {
      close = 2 * close + ((Long.bitCount(words[row] ^ q) - most - 1L) >>> 63);
    }
    return close;
  }

  private long testTwoWords(int from, int to, int most) {
    long[] words = bucket;
    long q0 = query[0];
    long q1 = query[1];
    long close = 0;
    for (int at = 2 * from; at < 2 * to; at += 2) {
      int differing = Long.bitCount(words[at] ^ q0) + Long.bitCount(words[at + 1] ^ q1);
      close = 2 * close + ((differing - most - 1L) >>> 63);
    }
    return close;
  }

  /** Tests the first four words only; {@link #lowerBound} sees to any others. */
  private long testFourWords(int from, int to, int most) {
    long[] words = bucket;
    int stride = query.length;
    long q0 = query[0];
    long q1 = query[1];
    long q2 = query[2];
    long q3 = query[3];
    long close = 0;
    for (int row = from; row < to; row++) {
      int at = row * stride;
      int differing =
          Long.bitCount(words[at] ^ q0)
              + Long.bitCount(words[at + 1] ^ q1)
              + Long.bitCount(words[at + 2] ^ q2)
              + Long.bitCount(words[at + 3] ^ q3);
      close = 2 * close + ((differing - most - 1L) >>> 63);
    }
    return close;
  }

  /** The sketches follow the rows, which were the last thing read. */
  private int narrowBySketch(
      Sketch.Matcher sketches, double limit, int[] rows, double[] bounds, int selected)
      throws IOException {
    data.readLongs(bucket, 0, rows[selected - 1] + 1);
    sketches.expect(minSize(sizes), maxSize(sizes), limit);
    int kept = 0;
    for (int i = 0; i < selected; i++) {
      int bound = Math.max((int) bounds[i], sketches.minDistance(bucket[rows[i]]));
      rows[kept] = rows[i];
      bounds[kept] = bound;
      kept += bound <= limit ? 1 : 0;
    }
    return kept;
  }

  private double lowerBound(int row) {
    int missing = 0;
    int extra = 0;
    for (int word = 0; word < query.length; word++) {
      long bits = bucket[row * query.length + word];
      missing += Long.bitCount(query[word] & ~bits);
      extra += Long.bitCount(bits & ~query[word]);
    }
    return signature.minDistance(missing, extra, querySize, minSize(sizes), maxSize(sizes));
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    read(position, count);
    for (int row = 0; row < count; row++) {
      int differing = 0;
      for (int word = 0; word < query.length; word++) {
        differing += Long.bitCount(bucket[row * query.length + word] ^ query[word]);
      }
      lower[row] = lowerBound(row);
      upper[row] = signature.maxDistance(differing, querySize, minSize(sizes), maxSize(sizes));
    }
  }

  private void read(long position, int count) throws IOException {
    bucket = ArrayUtil.growNoCopy(bucket, count * query.length);
    data.seek(position);
    sizes = data.readLong();
    data.readLongs(bucket, 0, count * query.length);
  }

  @Override
  public boolean ranksRows() {
    return query.length > 1;
  }
}
