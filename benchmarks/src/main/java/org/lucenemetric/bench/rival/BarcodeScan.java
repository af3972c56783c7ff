package org.lucenemetric.bench.rival;

import java.util.List;

/** A popcount scan of 16-letter barcodes over ACGT, each packed into an int. */
public final class BarcodeScan {
  private static final int LOW_BITS = 0x55555555;

  private BarcodeScan() {}

  /** Returns the search for the barcodes that differ from a query in at most so many places. */
  public static Finder<String> within(List<String> barcodes, int radius) {
    int[] packed = barcodes.stream().mapToInt(BarcodeScan::pack).toArray();
    return barcode -> {
      int query = pack(barcode);
      Hits hits = new Hits();
      for (int doc = next(packed, 0, query, radius);
          doc < packed.length;
          doc = next(packed, doc + 1, query, radius)) {
        hits.collect(doc);
      }
      return hits.docs();
    };
  }

  // A loop with no call in it is one that the JIT unrolls.
  private static int next(int[] packed, int from, int query, int radius) {
    for (int doc = from; doc < packed.length; doc++) {
      int differing = packed[doc] ^ query;
      if (Integer.bitCount((differing | differing >>> 1) & LOW_BITS) <= radius) {
        return doc;
      }
    }
    return packed.length;
  }

  private static int pack(String barcode) {
    return barcode.chars().reduce(0, (packed, base) -> packed << 2 | "ACGT".indexOf(base));
  }
}
