package org.lucenemetric.format;

import static org.lucenemetric.format.Format1.auto;
import static org.lucenemetric.format.Format1.join;
import static org.lucenemetric.format.Format1.text;
import static org.lucenemetric.format.Format1.tokens;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the stored index of format version 3 holds. Nothing here may change once it is released. */
final class Format3 {
  static final String INDEX = "format-3.zip";
  static final String ANSWERS = "format-3-answers.txt";

  /** The text field whose terms have a sprawl. */
  static final String TERMS = "terms";

  /** Enough distinct values for a quantised table to turn to principal axes. */
  static final int DOCS = 2100;

  /** Enough for roots by key. */
  private static final int LISTED = 1100;

  /** A whole group of letter codes, and one of two stripes. */
  private static final int CODED = 380;

  private static final int FEW = 80;

  private Format3() {}

  static List<Column> columns() {
    return List.of(
        auto("embeddings", "euclidean:64", DOCS, Format2.repeating(64, 40)),
        auto("directions", "angular:61", 200, Format2.repeating(61, 61)),
        auto("titles", "levenshtein", CODED, text(30, 36)),
        auto("swapped-titles", "damerau:fold", CODED, text(30, 36)),
        auto(
            "records",
            "levenshtein:words",
            CODED,
            random -> join(5, i -> text(5, 7).apply(random))),
        auto("swapped-words", "damerau", LISTED, text(6, 12)),
        auto("aligned-words", "osa", LISTED, text(6, 12)),
        auto("aligned-folded-words", "osa:fold", FEW, text(2, 12)),
        new Column("names", "jaro-winkler", "auto", LISTED, Column.Shape.SEVERAL, text(4, 9)),
        new Column(
            "folded-names", "jaro-winkler:fold", "auto", FEW, Column.Shape.SORTED, text(4, 9)),
        auto("shingles", "jaccard:hashed", FEW, tokens(20)));
  }

  /** Returns the one term of each of the first documents. */
  static List<String> terms() {
    Random random = new Random(TERMS.hashCode());
    Function<Random, String> words = text(3, 9);
    return Stream.generate(() -> words.apply(random)).limit(LISTED).toList();
  }
}
