package org.lucenemetric.format;

import static org.lucenemetric.format.Format1.auto;
import static org.lucenemetric.format.Format1.bits;
import static org.lucenemetric.format.Format1.join;
import static org.lucenemetric.format.Format1.text;
import static org.lucenemetric.format.Format1.tokens;
import static org.lucenemetric.format.Format1.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** What the stored index of format version 2 holds. Nothing here may change once it is released. */
final class Format2 {
  static final String INDEX = "format-2.zip";
  static final String ANSWERS = "format-2-answers.txt";

  /** Enough distinct values for a quantised table to turn to principal axes. */
  static final int DOCS = 2100;

  /** Enough for roots by key. */
  private static final int LISTED = 1100;

  private static final int FEW = 80;

  private Format2() {}

  static List<Column> columns() {
    return List.of(
        auto("embeddings", "euclidean:64", DOCS, repeating(64, 20)),
        auto("directions", "angular:61", 200, repeating(61, 61)),
        auto("histograms", "jensen-shannon:40", 200, vector(40, 20)),
        auto("bytes", "euclidean:8", FEW, vector(8, 255)),
        auto(
            "signed-bytes",
            "manhattan:8",
            FEW,
            random -> join(8, i -> "" + (random.nextInt(256) - 128))),
        auto(
            "halves",
            "euclidean:9",
            FEW,
            random -> join(9, i -> "" + (random.nextInt(999) - 499) / 8f)),
        auto("codes", "hamming:64", LISTED, bits(64, 2)),
        auto("long-codes", "hamming:256", LISTED, bits(256, 2)),
        auto("fingerprints", "tanimoto:256", LISTED, bits(256, 10)),
        auto("tags", "jaccard", LISTED + 300, tokens(20)),
        auto("reads", "levenshtein", LISTED, bases(14, 20)),
        auto("swapped-words", "damerau:fold", LISTED, text(6, 12)),
        auto("barcodes", "mismatches", LISTED, bases(16, 16)),
        auto("uneven-barcodes", "mismatches", FEW, text(2, 10)),
        auto(
            "names",
            "levenshtein:words",
            FEW,
            random -> join(1 + random.nextInt(3), i -> text(2, 7).apply(random))));
  }

  /** Tenths, which are no half floats, in a pattern of the given period, which compresses well. */
  static Function<Random, String> repeating(int dimensions, int period) {
    return random -> {
      int[] tenths = new int[period];
      Arrays.setAll(tenths, i -> 1 + random.nextInt(9));
      return join(dimensions, i -> "0." + tenths[i % period]);
    };
  }

  private static Function<Random, String> bases(int shortest, int longest) {
    return random ->
        join(
                shortest + random.nextInt(longest - shortest + 1),
                i -> "" + "ACGT".charAt(random.nextInt(4)))
            .replace(",", "");
  }
}
