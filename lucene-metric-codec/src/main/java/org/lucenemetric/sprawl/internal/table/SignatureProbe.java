package org.lucenemetric.sprawl.internal.table;

import static org.lucenemetric.sprawl.internal.table.SignatureTable.maxSize;
import static org.lucenemetric.sprawl.internal.table.SignatureTable.minSize;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.lucenemetric.metric.internal.Signature;

/** Bounds distances by popcounts against a query's signature. */
final class SignatureProbe implements Probe {
  private final Signature signature;
  private final IndexInput data;
  private final long[] query;
  private final int querySize;
  private long[] bucket = LongsRef.EMPTY_LONGS;
  private long sizes;

  SignatureProbe(Signature signature, byte[] value, IndexInput data) {
    this.signature = signature;
    this.data = data;
    this.query = new long[signature.words()];
    this.querySize = signature.sign(value, 0, value.length, query, 0);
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
    int close =
        switch (query.length) {
          case 1 -> selectOneWord(count, most, rows);
          case 2 -> selectTwoWords(count, most, rows);
          default -> selectByFourWords(count, most, rows);
        };
    int selected = 0;
    for (int i = 0; i < close; i++) {
      rows[selected] = rows[i];
      bounds[selected] = lowerBound(rows[i]);
      selected += bounds[selected] <= limit ? 1 : 0;
    }
    return selected;
  }

  private int selectOneWord(int count, int most, int[] rows) {
    long[] words = bucket;
    long q = query[0];
    int selected = 0;
    for (int row = 0; row < count; row++) {
      if (Long.bitCount(words[row] ^ q) <= most) {
        rows[selected++] = row;
      }
    }
    return selected;
  }

  private int selectTwoWords(int count, int most, int[] rows) {
    long[] words = bucket;
    long q0 = query[0];
    long q1 = query[1];
    int selected = 0;
    for (int row = 0; row < count; row++) {
      if (Long.bitCount(words[2 * row] ^ q0) + Long.bitCount(words[2 * row + 1] ^ q1) <= most) {
        rows[selected++] = row;
      }
    }
    return selected;
  }

  /** Tests the first four words only; {@link #lowerBound} sees to any others. */
  private int selectByFourWords(int count, int most, int[] rows) {
    long[] words = bucket;
    int stride = query.length;
    long q0 = query[0];
    long q1 = query[1];
    long q2 = query[2];
    long q3 = query[3];
    int selected = 0;
    for (int row = 0; row < count; row++) {
      int at = row * stride;
      int differing =
          Long.bitCount(words[at] ^ q0)
              + Long.bitCount(words[at + 1] ^ q1)
              + Long.bitCount(words[at + 2] ^ q2)
              + Long.bitCount(words[at + 3] ^ q3);
      if (differing <= most) {
        rows[selected++] = row;
      }
    }
    return selected;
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
