package org.lucenemetric.format;

import static org.lucenemetric.format.Column.Shape.ONE;
import static org.lucenemetric.format.Column.Shape.SEVERAL;
import static org.lucenemetric.format.Column.Shape.SORTED;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the stored index of format version 1 holds. Nothing here may change once it is released. */
final class Format1 {
  static final String INDEX = "format-1.zip";
  static final String ANSWERS = "format-1-answers.txt";

  /** Enough distinct values for block roots, and for a coordinate table to have a tail. */
  static final int DOCS = 1040;

  private static final int FEW = 80;

  private static final List<String> LAYOUTS =
      List.of(
          "bs-tree",
          "vp-tree",
          "list-of-clusters",
          "bk-tree",
          "m-tree",
          "fq-tree",
          "gnat",
          "pm-tree",
          "laesa",
          "aesa:clique=24",
          "aesa:clique=24,priority=max",
          "iaesa:clique=24",
          "piaesa:clique=24",
          "vp-forest",
          "d-index",
          "gh-tree",
          "voronoi-tree",
          "ellipse-tree",
          "hyperbola-tree",
          "learned");

  /** Both cases, accents, letters that fold to others, and one beyond 16 bits. */
  private static final int[] LETTERS =
      "aaabcdeeefghiilmnnooprrssttuAENZ\u00e9\u00c5\u00f8\u0142\u00df\u0416\ud842\udfb7"
          .codePoints()
          .toArray();

  private Format1() {}

  static boolean isDeleted(int doc) {
    return doc % 13 == 5;
  }

  static List<Column> columns() {
    List<Column> all = new ArrayList<>();
    all.add(auto("words", "levenshtein", 300, text(2, 10)));
    all.add(auto("folded-words", "levenshtein:fold", FEW, text(2, 10)));
    all.add(auto("swapped-words", "damerau", FEW, text(2, 10)));
    all.add(auto("phrases", "damerau:fold", FEW, text(20, 30)));
    all.add(auto("postcodes", "levenshtein", 200, text(5, 5)));
    all.add(auto("titles", "levenshtein", 150, text(40, 60)));
    all.add(auto("sentences", "levenshtein", 40, text(130, 160)));
    all.add(auto("codes", "hamming:64", DOCS, bits(64, 2)));
    for (int width : new int[] {20, 128, 256, 512, 1000}) {
      all.add(auto("codes-" + width, "hamming:" + width, 40, bits(width, 2)));
    }
    all.add(auto("small-fingerprints", "tanimoto:64", FEW, bits(64, 4)));
    all.add(auto("fingerprints", "tanimoto:1024", FEW, bits(1024, 20)));
    all.add(auto("tags", "jaccard", FEW, tokens(6)));
    all.add(auto("many-tags", "jaccard", 40, tokens(150)));
    all.add(auto("points", "euclidean:3", 300, vector(3, 100)));
    all.add(auto("vectors", "euclidean:24", FEW, vector(24, 10)));
    all.add(auto("long-vectors", "euclidean:96", DOCS, vector(96, 2)));
    all.add(auto("directions", "angular:6", FEW, vector(6, 20)));
    all.add(auto("histograms", "jensen-shannon:8", FEW, vector(8, 20)));
    all.add(auto("places", "haversine", FEW, Format1::place));
    all.add(auto("blocks", "manhattan:4", 300, vector(4, 100)));
    all.add(auto("squares", "chebyshev:4", FEW, vector(4, 100)));
    all.add(auto("hours", "clock", FEW, random -> String.valueOf(random.nextInt(96) / 4.0)));
    all.add(auto("too-few", "levenshtein", 10, text(2, 10)));
    all.add(new Column("stages", "manhattan:12", "auto:pivots=40", 150, ONE, vector(12, 50)));
    all.add(new Column("several", "levenshtein", "auto", FEW, SEVERAL, text(1, 4)));
    all.add(new Column("sorted", "euclidean:2", "auto", FEW, SORTED, vector(2, 12)));
    all.add(new Column("scanned", "damerau", Column.NO_SUCH_LAYOUT, FEW, SEVERAL, text(2, 10)));
    for (String layout : LAYOUTS) {
      all.add(new Column(layout, "manhattan:3", layout, FEW, ONE, vector(3, 100)));
    }
    return all;
  }

  static Column auto(String field, String metric, int docs, Function<Random, String> values) {
    return new Column(field, metric, "auto", docs, ONE, values);
  }

  static Function<Random, String> text(int shortest, int longest) {
    return random -> {
      StringBuilder text = new StringBuilder();
      for (int left = shortest + random.nextInt(longest - shortest + 1); left > 0; left--) {
        text.appendCodePoint(LETTERS[random.nextInt(LETTERS.length)]);
      }
      return text.toString();
    };
  }

  static Function<Random, String> bits(int width, int oneIn) {
    return random -> {
      byte[] code = new byte[(width + 7) / 8];
      for (int bit = 0; bit < width; bit++) {
        code[bit / 8] |= (byte) (random.nextInt(oneIn) == 0 ? 1 << (bit % 8) : 0);
      }
      return HexFormat.of().formatHex(code);
    };
  }

  static Function<Random, String> tokens(int most) {
    return random -> join(1 + random.nextInt(most), i -> "t" + random.nextInt(3 * most));
  }

  /** Small whole numbers, which compress well. The first is never 0, so no vector is. */
  static Function<Random, String> vector(int dimensions, int bound) {
    return random ->
        join(dimensions, i -> String.valueOf(random.nextInt(bound) + (i == 0 ? 1 : 0)));
  }

  private static String place(Random random) {
    return (random.nextInt(1801) - 900) / 10.0 + "," + (random.nextInt(3601) - 1800) / 10.0;
  }

  static String join(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(","));
  }
}
