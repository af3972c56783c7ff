package org.lucenemetric.cli.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lucenemetric.cli.internal.input.Dialect.Split;

/**
 * The row that names a table's columns. It is known by the names that the command line asks for,
 * which also settles the delimiter and tells it from a title.
 *
 * @param offset the number of lines above it
 * @param missing the wanted columns that it lacks
 */
record Header(int offset, Dialect dialect, Split split, List<String> missing) {
  private static final int MAX_LINES_ABOVE = 50;

  /** The tab is first, so that in a table of one column a comma is part of the value. */
  private static final List<Character> DELIMITERS = List.of('\t', ',', ';', '|');

  /** Returns the likeliest header, even if it lacks columns; or nothing if there is no text. */
  static Optional<Header> find(Lines lines, Columns columns, InputOptions options)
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
        Split split = dialect.splitPlain(line);
        if (!Boolean.FALSE.equals(options.quotes) && dialect.hasQuotedCell(line)) {
          split = dialect.splitQuoted(lines, offset).orElse(split);
        }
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
