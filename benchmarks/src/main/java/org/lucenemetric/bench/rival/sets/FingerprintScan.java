package org.lucenemetric.bench.rival.sets;

import java.util.List;
import java.util.stream.IntStream;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Groups;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.bench.rival.Nearest;

/**
 * A Tanimoto scan. Fingerprints are grouped by popcount, and only groups that can match are read.
 */
public final class FingerprintScan {
  private final Groups groups;
  private final Codes prints;

  /** Lays out the fingerprints. */
  public FingerprintScan(List<byte[]> values) {
    Groups sorted = new Groups(values.stream().mapToInt(FingerprintScan::popcount).toArray());
    groups = sorted;
    prints =
        new Codes(
            IntStream.range(0, values.size()).mapToObj(at -> values.get(sorted.doc(at))).toList());
  }

  /** Returns the search for the fingerprints of at least a similarity. */
  public Finder<byte[]> similar(double similarity) {
    return value -> {
      long[] query = prints.wordsOf(value);
      int querySize = popcount(value);
      Hits hits = new Hits();
      for (int size = 0; size <= groups.maxSize(); size++) {
        int needed = Overlap.needed(similarity, size, querySize);
        if (needed <= Math.min(size, querySize)) {
          prints.forEachSharing(
              groups.start(size),
              groups.start(size + 1),
              query,
              needed,
              at -> {
                hits.collect(groups.doc(at));
                return needed;
              });
        }
      }
      return hits.docs();
    };
  }

  /** Returns the search for the k most similar, which takes the closest popcounts first. */
  public Finder<byte[]> nearest(int k) {
    return value -> {
      long[] query = prints.wordsOf(value);
      int querySize = popcount(value);
      Nearest nearest = new Nearest(k);
      offer(query, querySize, querySize, nearest);
      for (int gap = 1; gap <= Math.max(querySize, groups.maxSize()); gap++) {
        offer(query, querySize, querySize + gap, nearest);
        offer(query, querySize, querySize - gap, nearest);
      }
      return nearest.docs();
    };
  }

  private void offer(long[] query, int querySize, int size, Nearest nearest) {
    int needed = Overlap.needed(Math.max(0, 1 - nearest.limit()), size, querySize);
    if (needed > Math.min(size, querySize)) {
      return;
    }
    prints.forEachSharing(
        groups.start(size),
        groups.start(size + 1),
        query,
        needed,
        at -> {
          nearest.offer(
              groups.doc(at), Overlap.distance(prints.shared(at, query), size, querySize));
          return Overlap.needed(Math.max(0, 1 - nearest.limit()), size, querySize);
        });
  }

  private static int popcount(byte[] value) {
    int count = 0;
    for (byte b : value) {
      count += Integer.bitCount(b & 0xff);
    }
    return count;
  }
}
