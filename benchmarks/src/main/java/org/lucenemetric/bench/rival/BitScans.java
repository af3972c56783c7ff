package org.lucenemetric.bench.rival;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** Popcount scans over one array of words, each written for its width of code. */
public final class BitScans {
  private BitScans() {}

  /** Returns the search for the 64-bit codes within a Hamming radius. */
  public static Finder<byte[]> within64(List<byte[]> values, int radius) {
    long[] codes = words(values, 1);
    return query -> {
      Hits hits = new Hits();
      collect(codes, 0, ByteBuffer.wrap(query).getLong(), radius, hits);
      return hits.docs();
    };
  }

  /** Compares each pair of 64-bit codes once, and returns how many are within the radius. */
  public static long pairsWithin64(List<byte[]> values, int radius) {
    long[] codes = words(values, 1);
    long pairs = 0;
    for (int doc = 0; doc < codes.length; doc++) {
      Hits hits = new Hits();
      collect(codes, doc + 1, codes[doc], radius, hits);
      pairs += hits.docs().length;
    }
    return pairs;
  }

  private static void collect(long[] codes, int from, long query, int radius, Hits hits) {
    for (int doc = next(codes, from, query, radius);
        doc < codes.length;
        doc = next(codes, doc + 1, query, radius)) {
      hits.collect(doc);
    }
  }

  // A loop with no call in it is one that the JIT unrolls.
  private static int next(long[] codes, int from, long query, int radius) {
    for (int doc = from; doc < codes.length; doc++) {
      if (Long.bitCount(codes[doc] ^ query) <= radius) {
        return doc;
      }
    }
    return codes.length;
  }

  /** Returns the search for the k nearest 256-bit codes by Hamming distance. */
  public static Finder<byte[]> nearest256(List<byte[]> values, int k) {
    long[] codes = words(values, 4);
    return query -> {
      long[] q = words(List.of(query), 4);
      Nearest nearest = new Nearest(k);
      int limit = nearest.wholeLimit();
      for (int at = 0; at < codes.length; at += 4) {
        int distance =
            Long.bitCount(codes[at] ^ q[0])
                + Long.bitCount(codes[at + 1] ^ q[1])
                + Long.bitCount(codes[at + 2] ^ q[2])
                + Long.bitCount(codes[at + 3] ^ q[3]);
        if (distance <= limit) {
          nearest.offer(at / 4, (float) distance);
          limit = nearest.wholeLimit();
        }
      }
      return nearest.docs();
    };
  }

  /**
   * Returns the search for the 1,024-bit fingerprints of at least a Tanimoto similarity. They are
   * grouped by popcount, and only the groups that could be similar enough are read.
   */
  public static Finder<byte[]> similar1024(List<byte[]> values, double similarity) {
    Groups groups = new Groups(values.stream().mapToInt(BitScans::popcount).toArray());
    long[] prints =
        words(
            IntStream.range(0, values.size()).mapToObj(at -> values.get(groups.doc(at))).toList(),
            16);
    return query -> {
      long[] q = words(List.of(query), 16);
      int querySize = popcount(query);
      Hits hits = new Hits();
      for (int size = 0; size <= groups.maxSize(); size++) {
        // shared / (size + querySize - shared) >= similarity; the slack keeps the boundary in.
        int needed = (int) Math.ceil(similarity * (size + querySize) / (1 + similarity) - 1e-9);
        if (needed <= Math.min(size, querySize)) {
          for (int at = groups.start(size), end = groups.start(size + 1); at < end; at++) {
            if (shared(prints, at * 16, q) >= needed) {
              hits.collect(groups.doc(at));
            }
          }
        }
      }
      return hits.docs();
    };
  }

  private static int shared(long[] prints, int offset, long[] query) {
    return shared4(prints, offset, query, 0)
        + shared4(prints, offset, query, 4)
        + shared4(prints, offset, query, 8)
        + shared4(prints, offset, query, 12);
  }

  private static int shared4(long[] prints, int offset, long[] query, int word) {
    return Long.bitCount(prints[offset + word] & query[word])
        + Long.bitCount(prints[offset + word + 1] & query[word + 1])
        + Long.bitCount(prints[offset + word + 2] & query[word + 2])
        + Long.bitCount(prints[offset + word + 3] & query[word + 3]);
  }

  private static int popcount(byte[] value) {
    int count = 0;
    for (byte b : value) {
      count += Integer.bitCount(b & 0xff);
    }
    return count;
  }

  private static long[] words(List<byte[]> values, int width) {
    long[] words = new long[values.size() * width];
    for (int i = 0; i < values.size(); i++) {
      ByteBuffer.wrap(values.get(i)).asLongBuffer().get(words, i * width, width);
    }
    return words;
  }
}
