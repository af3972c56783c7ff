package org.lucenemetric.cli.internal.input.cells;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lucenemetric.cli.internal.UserError;

/**
 * Columns from one to another. {@code v0..v127} counts, whatever their order in the file, and
 * {@code street..town} takes those that stand between the two.
 */
record ColumnRange(String first, String last) {
  private static final Pattern RANGE = Pattern.compile("(.*?[^.])\\.\\.([^.].*)");
  private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d{1,9})");

  static Optional<ColumnRange> parse(String text) {
    Matcher range = RANGE.matcher(text);
    return range.matches()
        ? Optional.of(new ColumnRange(Cell.clean(range.group(1)), Cell.clean(range.group(2))))
        : Optional.empty();
  }

  Stream<String> ends() {
    return Stream.of(first, last);
  }

  /** Returns the range's columns among those that a file has shown. */
  List<String> columns(Columns all, String file) {
    List<String> seen = all.seen();
    UnaryOperator<String> find =
        spelling -> {
          if (!all.has(spelling)) {
            throw new MissingColumn(file, spelling, "it has: " + String.join(", ", seen));
          }
          return all.nameOf(spelling);
        };
    Matcher from = NUMBERED.matcher(first);
    Matcher to = NUMBERED.matcher(last);
    Stream<String> columns;
    if (from.matches() && to.matches() && from.group(1).equalsIgnoreCase(to.group(1))) {
      String digits = "%0" + from.group(2).length() + "d";
      columns =
          IntStream.rangeClosed(Integer.parseInt(from.group(2)), Integer.parseInt(to.group(2)))
              .mapToObj(i -> find.apply(from.group(1) + String.format(Locale.ROOT, digits, i)));
    } else {
      columns =
          IntStream.rangeClosed(seen.indexOf(find.apply(first)), seen.indexOf(find.apply(last)))
              .mapToObj(seen::get);
    }
    List<String> found = columns.toList();
    if (found.isEmpty()) {
      throw UserError.usage("the columns %s..%s run backwards; swap the two", first, last);
    }
    return found;
  }
}
