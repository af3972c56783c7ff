package org.lucenemetric.cli.internal.input.cells;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.lucenemetric.metric.Metric;

/**
 * Tells when a column's cells can be read as values of a built-in metric, but plainly hold
 * something else, so that their distances would mean nothing.
 */
public final class Misfits {
  private static final int MAX_CELLS = 50;

  /** The start of a cell shows its form, and bounds the work of the patterns. */
  private static final int MAX_LENGTH = 400;

  private static final String NUMBER = "[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?";
  private static final String KEY = "(?:\"[^\"]*+\"|'[^']*+'|[^\\s,:^|=(){}\\[\\]]++)";
  private static final String WEIGHTED = KEY + " ?(?::|=>?|\\^|\\|) ?\"?" + NUMBER + "\"?";

  private static final Pattern WEIGHTS =
      Pattern.compile(
          String.join(
              "|",
              // A map, as JSON, Python and pgvector write it
              "(?:\\w+\\()?\\{\\s*" + WEIGHTED + "\\s*[,}]",
              // Pairs in a list, and Spark's size, places and weights
              "\\[\\s*[\\[(]" + KEY + ", ?" + NUMBER + "[\\])]",
              "\\(\\d+, ?\\[[\\d, ]*+(?:\\]|$)",
              // Bare pairs, as in LIBSVM, hstore and Lucene's boosts; but not times of day
              "(?!\\d\\d?:\\d\\d\\b(?!\\.))(?:"
                  + NUMBER
                  + " )?"
                  + WEIGHTED
                  + "[,; ] ?"
                  + WEIGHTED
                  + "(?:[,; ]|$)"));

  /** In brackets; or else so many, and so plain, that they are no date or telephone number. */
  private static final Pattern NUMBERS =
      Pattern.compile(
          String.join(
              "|",
              "(?:\\w+\\()?[\\[{(]\\s*"
                  + NUMBER
                  + "(?:[,;\\s]++"
                  + NUMBER
                  + ")++\\s*(?:[\\]})](?:$|[,)])|,?\\s*$)",
              "(?:(?!0\\d)" + NUMBER + "[,; ] ?){3,}+" + NUMBER + "$"));

  private static final Pattern FRACTION = Pattern.compile("\\.\\d");

  private Misfits() {}

  /** Returns a note if most of a column's first cells are lists that the metric would misread. */
  public static Optional<String> find(Metric<?> metric, List<String> cells) {
    ValueKind kind = ValueKind.of(metric.name());
    if (!ValueKind.isBuiltIn(metric) || (kind != ValueKind.SET && kind != ValueKind.OTHER)) {
      return Optional.empty();
    }
    List<String> starts = cells.stream().limit(MAX_CELLS).map(Misfits::start).toList();
    String misreading = kind == ValueKind.SET ? "takes them for tokens" : "compares their letters";
    if (mostAre(starts, cell -> WEIGHTS.matcher(cell).lookingAt())) {
      return Optional.of(
          ("cells such as '%s' hold weights, but %s %s, so near rows will seem far apart; for"
                  + " jaccard keep only the names, or for angular write whole vectors")
              .formatted(starts.get(0), metric.name(), misreading));
    }
    // Whole numbers make good members of a set.
    Predicate<String> isMisread = cell -> kind != ValueKind.SET || FRACTION.matcher(cell).find();
    if (mostAre(starts, isMisread.and(cell -> NUMBERS.matcher(cell).lookingAt()))) {
      return Optional.of(
          ("cells such as '%s' are lists of numbers, but %s %s; use euclidean or angular for"
                  + " vectors, and jaccard for MinHash signatures")
              .formatted(starts.get(0), metric.name(), misreading));
    }
    return Optional.empty();
  }

  /** Cuts a long cell off after a whole item. */
  private static String start(String cell) {
    if (cell.length() <= MAX_LENGTH) {
      return cell;
    }
    int end = Math.max(cell.lastIndexOf(',', MAX_LENGTH), cell.lastIndexOf(' ', MAX_LENGTH));
    return cell.substring(0, end < 0 ? MAX_LENGTH : end).replaceFirst(",$", "");
  }

  private static boolean mostAre(List<String> cells, Predicate<String> test) {
    return 2 * cells.stream().filter(test).count() > cells.size();
  }
}
