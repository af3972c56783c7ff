package org.lucenemetric.cli.internal.input.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.formats.Dialect.Split;

/**
 * The row that names a table's columns. It is known by the names that the command line asks for,
 * which also settles the delimiter and tells it from a title. A table with no header gets one of
 * numbers that takes no line.
 *
 * @param offset the number of lines above it
 * @param missing the wanted columns that it lacks
 */
record Header(int offset, Dialect dialect, Split split, List<String> missing) {
  private static final int MAX_LINES_ABOVE = 50;

  /** The tab is first, so that in a table of one column a comma is part of the value. */
  private static final List<Character> DELIMITERS = List.of('\t', ',', ';', '|');

  /** With no names to go by, the comma is last: it also stands in numbers and in text. */
  private static final List<Character> RAREST_FIRST = List.of('\t', ';', '|', ',');

  private static final int LINES_TO_COMPARE = 20;

  /** Numbers the columns, at the delimiter that splits the most lines as it does the first. */
  static Header numbering(Lines lines, Columns columns, FormatOptions options) throws IOException {
    List<Character> delimiters = options.delimiter().map(List::of).orElse(RAREST_FIRST);
    var best = new Dialect(delimiters.get(0));
    int count = 1;
    int mostAlike = 0;
    for (char delimiter : delimiters) {
      var dialect = new Dialect(delimiter);
      List<Integer> counts = new ArrayList<>();
      String line;
      for (int at = 0; counts.size() < LINES_TO_COMPARE && (line = lines.peek(at)) != null; ) {
        Split split = split(lines, at, line, dialect, options);
        at += split.lines();
        if (split.width() > 0) {
          counts.add(split.cells().size());
        }
      }
      int alike = counts.isEmpty() ? 0 : Collections.frequency(counts, counts.get(0));
      if (alike > mostAlike && counts.get(0) > 1) {
        best = dialect;
        count = counts.get(0);
        mostAlike = alike;
      }
    }
    List<String> numbers = IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList();
    return new Header(0, best, new Split(numbers, 0), columns.missingFrom(numbers));
  }

  boolean isNumbering() {
    return split.lines() == 0;
  }

  private static Split split(
      Lines lines, int offset, String line, Dialect dialect, FormatOptions options)
      throws IOException {
    Split plain = dialect.splitPlain(line);
    return !Boolean.FALSE.equals(options.quotes) && dialect.hasQuotedCell(line)
        ? dialect.splitQuoted(lines, offset).orElse(plain)
        : plain;
  }

  /** Returns the likeliest header, even if it lacks columns; or nothing if there is no text. */
  static Optional<Header> find(Lines lines, Columns columns, FormatOptions options)
      throws IOException {
    List<Dialect> dialects =
        options.delimiter().map(List::of).orElse(DELIMITERS).stream().map(Dialect::new).toList();
    int first = options.headerLine == null ? 0 : options.headerLine - 1;
    int last = options.headerLine == null ? MAX_LINES_ABOVE : first;
    List<Header> candidates = new ArrayList<>();
    for (int offset = first; offset <= last; offset++) {
      String line = lines.peek(offset);
      if (line == null) {
        break;
      }
      for (Dialect dialect : dialects) {
        Split split = split(lines, offset, line, dialect, options);
        var header = new Header(offset, dialect, split, columns.missingFrom(split.cells()));
        // A name alone on its line may be a title, so a wider header below it is preferred.
        if (header.missing.isEmpty() && split.width() > 1) {
          return Optional.of(header);
        }
        if (split.width() > 0) {
          candidates.add(header);
        }
      }
    }
    return candidates.stream()
        .min(
            Comparator.comparingInt((Header header) -> header.missing.size())
                .thenComparing(header -> header.split.width() == 1));
  }
}
