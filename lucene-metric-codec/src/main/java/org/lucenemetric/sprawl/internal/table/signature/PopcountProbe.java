package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.lucenemetric.metric.internal.Signature;
import org.lucenemetric.sprawl.internal.table.Selection;

/** Reads buckets that hold signatures row by row, and counts the bits in which each differs. */
final class PopcountProbe extends SignatureProbe {
  /** Words copied at a time: so few that the processor fetches the next while these are counted. */
  private static final int CHUNK = 256;

  private final IndexInput data;
  private final long valuesAt;
  private long[] bucket = LongsRef.EMPTY_LONGS;
  private long sizes;

  PopcountProbe(Signature signature, byte[] value, IndexInput data, long valuesAt) {
    super(signature, value);
    this.valuesAt = valuesAt;
    this.data = data;
  }

  @Override
  public void select(long position, int count, double limit, Selection selection)
      throws IOException {
    seekRows(position);
    int most = maxDiffering(limit, sizes);
    int rowsEach = CHUNK / query.length;
    for (int first = 0; most >= 0 && first < count; first += rowsEach) {
      int end = read(Math.min(rowsEach, count - first));
      for (int at = next(0, end, most); at < end; at = next(at + query.length, end, most)) {
        double bound = lowerBound(at);
        if (bound <= limit) {
          selection.add(first + at / query.length, bound);
        }
      }
    }
  }

  /**
   * Finds the next row that is close enough. The JIT unrolls a loop of fixed stride with no call.
   */
  private int next(int from, int end, int most) {
    return switch (query.length) {
      case 1 -> nextOfOneWord(bucket, from, end, most);
      case 2 -> nextOfTwoWords(bucket, from, end, most);
      case 4 -> nextOfFourWords(bucket, from, end, most);
      default -> nextOfEightWords(bucket, from, end, most);
    };
  }

  private int nextOfOneWord(long[] words, int from, int end, int most) {
    long q = query[0];
    for (int at = from; at < end; at++) {
      if (Long.bitCount(words[at] ^ q) <= most) {
        return at;
      }
    }
    return end;
  }

  private int nextOfTwoWords(long[] words, int from, int end, int most) {
    for (int at = from; at < end; at += 2) {
      if (differingInTwo(words, at, 0) <= most) {
        return at;
      }
    }
    return end;
  }

  private int nextOfFourWords(long[] words, int from, int end, int most) {
    for (int at = from; at < end; at += 4) {
      if (differingInFour(words, at, 0) <= most) {
        return at;
      }
    }
    return end;
  }

  private int nextOfEightWords(long[] words, int from, int end, int most) {
    for (int at = from; at < end; at += 8) {
      if (differingInFour(words, at, 0) + differingInFour(words, at, 4) <= most) {
        return at;
      }
    }
    return end;
  }

  private int differingInTwo(long[] words, int at, int word) {
    return Long.bitCount(words[at + word] ^ query[word])
        + Long.bitCount(words[at + word + 1] ^ query[word + 1]);
  }

  private int differingInFour(long[] words, int at, int word) {
    return differingInTwo(words, at, word) + differingInTwo(words, at, word + 2);
  }

  private double lowerBound(int at) {
    int missing = 0;
    int extra = 0;
    for (int word = 0; word < query.length; word++) {
      missing += Long.bitCount(query[word] & ~bucket[at + word]);
      extra += Long.bitCount(bucket[at + word] & ~query[word]);
    }
    return minDistance(missing, extra, sizes);
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    seekRows(position);
    read(count);
    for (int row = 0; row < count; row++) {
      int differing = 0;
      for (int word = 0; word < query.length; word++) {
        differing += Long.bitCount(bucket[row * query.length + word] ^ query[word]);
      }
      lower[row] = lowerBound(row * query.length);
      upper[row] = maxDistance(differing, sizes);
    }
  }

  private void seekRows(long position) throws IOException {
    data.seek(position);
    if (valuesAt == 0) {
      sizes = data.readLong();
    } else {
      data.seek(valuesAt + data.readLong());
    }
  }

  /** Reads the next rows, and returns the number of their words. */
  private int read(int rows) throws IOException {
    int words = rows * query.length;
    bucket = ArrayUtil.growNoCopy(bucket, words);
    data.readLongs(bucket, 0, words);
    return words;
  }
}
