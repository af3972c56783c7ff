package org.lucenemetric.cli.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.input.cells.ValueKind;

/**
 * GloVe's text files, with a word and its numbers on each line, and those of word2vec and fastText,
 * which start with the count of words and of dimensions.
 */
final class WordVectorRows implements RowSource {
  private static final String WORD = "word";
  private static final Pattern SPACE = Pattern.compile("[ \t]+");
  private static final Pattern COUNTS = Pattern.compile("(\\d{1,18}) (\\d{1,9})");
  private static final Predicate<String> IS_NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?").asMatchPredicate();
  private static final Predicate<String> HAS_LETTER =
      Pattern.compile("[\\p{L}&&[^eE]]").asPredicate();

  private final Lines lines;
  private final Columns columns;
  private final String valueName;
  private final Consumer<String> notes;
  private final int dimensions;

  /** The number of words that the first line promises, or -1. */
  private final long promised;

  private long taken;

  WordVectorRows(Lines lines, List<String> sample, Columns columns, Consumer<String> notes) {
    this.lines = lines;
    this.columns = columns;
    this.valueName = columns.valueName(WORD);
    this.notes = notes;
    boolean counted = startsWithCounts(sample);
    String[] first = split(sample.get(0));
    promised = counted ? Long.parseLong(first[0]) : -1;
    dimensions = counted ? Integer.parseInt(first[1]) : first.length - 1;
    if (counted) {
      String line;
      do {
        line = lines.next();
      } while (line != null && line.isBlank());
    }
  }

  /** Lines of nothing but numbers are plain vectors, unless the counts above them say otherwise. */
  static boolean isShownBy(List<String> sample) {
    List<String[]> rows = sample.stream().map(WordVectorRows::split).toList();
    long words = rows.stream().filter(row -> isVector(row) && HAS_LETTER.test(row[0])).count();
    return (startsWithCounts(sample) && rows.get(1).length > 2)
        || (isVector(rows.get(0)) && 4 * words > rows.size());
  }

  private static boolean startsWithCounts(List<String> sample) {
    Matcher counts = COUNTS.matcher(sample.get(0));
    return counts.matches()
        && sample.size() > 1
        && split(sample.get(1)).length == Integer.parseInt(counts.group(2)) + 1;
  }

  private static boolean isVector(String[] row) {
    return row.length > 1 && Arrays.stream(row).skip(1).allMatch(IS_NUMBER);
  }

  private static String[] split(String line) {
    return SPACE.split(line, 0);
  }

  @Override
  public int width(ValueKind kind) {
    return dimensions;
  }

  @Override
  public @Nullable Row next() {
    String line = lines.next();
    if (line == null) {
      if (promised >= 0 && promised != taken) {
        notes.accept("%s promises %s words, but has %s".formatted(lines.file(), promised, taken));
      }
      return null;
    }
    var row = new Row(lines.file(), lines.number(), columns);
    if (line.isBlank()) {
      return row;
    }
    taken++;
    // The numbers are counted from the end, as a few of GloVe's words have spaces.
    String[] parts = split(line);
    int first = parts.length - dimensions;
    if (first < 1 || (first > 1 && IS_NUMBER.test(parts[first - 1]))) {
      throw row.fault(
          "expected a word and " + dimensions + " numbers, but got " + (parts.length - 1));
    }
    double[] numbers = new double[dimensions];
    for (int i = 0; i < dimensions; i++) {
      if (!IS_NUMBER.test(parts[first + i])) {
        throw row.fault(valueName, "'" + parts[first + i] + "' is not a number");
      }
      numbers[i] = Float.parseFloat(parts[first + i]);
    }
    row.put(WORD, new Cell(Cell.clean(String.join(" ", Arrays.copyOf(parts, first)))));
    row.put(valueName, new Cell(numbers));
    return row;
  }
}
