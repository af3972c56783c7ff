package org.lucenemetric.cli.internal.input.formats;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.MissingColumn;
import org.lucenemetric.cli.internal.input.cells.Row;

/** One value a line. */
final class LineRows implements RowSource {
  private static final Pattern WORD_AND_COUNT = Pattern.compile("(?=\\S*\\p{L})\\S++ \\d+");

  private final Lines lines;
  private final Columns columns;

  LineRows(Lines lines, Columns columns) {
    if (columns.wanted().size() > 1) {
      throw new MissingColumn(
          lines.file(),
          columns.wanted().get(1),
          "one value a line makes one column, but these are asked for: "
              + String.join(", ", columns.wanted()));
    }
    this.lines = lines;
    this.columns = columns;
  }

  /** Spelling dictionaries often come with frequencies, which would count as letters. */
  static void tellOfCounts(
      List<String> sample, String file, Columns columns, Consumer<String> notes) {
    if (sample.size() > 1 && sample.stream().allMatch(WORD_AND_COUNT.asMatchPredicate())) {
      notes.accept(
          ("%s: each line ends in a number, which is read as part of the value; to split it off,"
                  + " give --no-header --delimiter space, and take column 1, as in %s=METRIC@1")
              .formatted(file, columns.wanted().get(0)));
    }
  }

  @Override
  public @Nullable Row next() {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    var row = new Row(lines.file(), lines.number(), columns);
    row.put(columns.wanted().get(0), Cell.ofDump(Cell.clean(line)));
    return row;
  }
}
