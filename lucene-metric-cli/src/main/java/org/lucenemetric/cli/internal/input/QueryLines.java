package org.lucenemetric.cli.internal.input;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.bytes.Text;
import org.lucenemetric.cli.internal.input.cells.Cell;

/** Reads the queries of {@code search}, one a line, and sends files with more to {@code match}. */
public final class QueryLines {
  private static final String USE_MATCH =
      "to search near each of its rows, use 'lucene-metric match'";
  private static final Pattern DELIMITER = Pattern.compile("\"? *[\t,;|] *\"?|^\"|\"$");

  /** A query's text, and the number of its line. */
  public record Line(String text, long number) {}

  private QueryLines() {}

  /** Returns the lines that have text. The index's columns serve to know a header. */
  public static List<Line> read(
      InputFile file, @Nullable Charset encoding, List<String> columns, Consumer<String> notes) {
    var lines = new Lines(new Text(file, encoding, notes));
    List<Line> read = new ArrayList<>();
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = Cell.clean(line);
      if (!text.isEmpty()) {
        read.add(new Line(text, lines.number()));
      }
    }
    if (!read.isEmpty() && isHeader(read.get(0).text(), columns)) {
      throw UserError.usage(
          "%s is a table, but --queries takes one value a line; %s", file.name(), USE_MATCH);
    }
    if (file.extension().matches("csv|tsv|tab|jsonl?|ndjson|fast[aq]|f[aq]|fps")) {
      notes.accept("each whole line of %s is a query; %s".formatted(file.name(), USE_MATCH));
    }
    return read;
  }

  private static boolean isHeader(String line, List<String> columns) {
    List<String> cells = DELIMITER.splitAsStream(line).filter(cell -> !cell.isEmpty()).toList();
    return cells.size() > 1
        && cells.stream()
            .anyMatch(cell -> !cell.matches("\\d+") && Names.find(cell, columns).isPresent());
  }
}
