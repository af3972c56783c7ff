package org.lucenemetric.bench.rival.sets;

import java.util.List;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.bench.rival.Nearest;

/** Popcount scans by Hamming distance. */
public final class BitScans {
  private BitScans() {}

  /** Returns the search for the codes within a radius. */
  public static Finder<byte[]> within(List<byte[]> values, int radius) {
    Codes codes = new Codes(values);
    return query -> collect(codes, 0, codes.wordsOf(query), radius);
  }

  /** Compares each pair of codes once, and returns how many are within the radius. */
  public static long pairsWithin(List<byte[]> values, int radius) {
    Codes codes = new Codes(values);
    long pairs = 0;
    for (int doc = 0; doc < values.size(); doc++) {
      pairs += collect(codes, doc + 1, codes.wordsOf(values.get(doc)), radius).length;
    }
    return pairs;
  }

  private static int[] collect(Codes codes, int from, long[] query, int radius) {
    Hits hits = new Hits();
    int size = codes.size();
    for (int doc = codes.nextWithin(from, query, radius);
        doc < size;
        doc = codes.nextWithin(doc + 1, query, radius)) {
      hits.collect(doc);
    }
    return hits.docs();
  }

  /** Returns the search for the k nearest codes. */
  public static Finder<byte[]> nearest(List<byte[]> values, int k) {
    Codes codes = new Codes(values);
    return value -> {
      long[] query = codes.wordsOf(value);
      Nearest nearest = new Nearest(k);
      for (int doc = 0;
          doc < codes.size();
          doc = codes.nextWithin(doc + 1, query, nearest.wholeLimit())) {
        nearest.offer(doc, (float) codes.distance(doc, query));
      }
      return nearest.docs();
    };
  }
}
