package org.lucenemetric.cli.internal.input.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.cells.Cell;

/** Splits lines into cells at one delimiter. */
final class Dialect {
  /** Bounds what a quote that is never closed can pull into memory. */
  private static final int MAX_LINES_IN_A_ROW = 10_000;

  /** The cleaned cells of a row, and the number of lines that it takes. */
  record Split(List<String> cells, int lines) {
    Split {
      cells = cells.stream().map(Cell::clean).toList();
    }

    /** Returns the number of cells up to the last that is not empty. */
    int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  private final char delimiter;
  private final Pattern separator;
  private final Pattern openingQuote;
  private final CSVFormat format;

  Dialect(char delimiter) {
    this.delimiter = delimiter;
    separator = Pattern.compile(Pattern.quote(String.valueOf(delimiter)));
    openingQuote = Pattern.compile("(^|" + separator + ") *\"");
    format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
  }

  char delimiter() {
    return delimiter;
  }

  boolean hasQuotedCell(String line) {
    return line.indexOf('"') >= 0 && openingQuote.matcher(line).find();
  }

  /** Splits a line in which quotes are text like any other. */
  Split splitPlain(String line) {
    return new Split(Arrays.asList(separator.split(line, -1)), 1);
  }

  /**
   * Splits the row that starts some lines ahead, or returns nothing if its quotes are malformed. A
   * parser for each row lets reading go on after such a row.
   */
  Optional<Split> splitQuoted(Lines lines, int offset) throws IOException {
    try (CSVParser parser = format.parse(lines.peekReader(offset, MAX_LINES_IN_A_ROW))) {
      List<String> cells = parser.iterator().next().toList();
      return Optional.of(new Split(cells, (int) parser.getCurrentLineNumber()));
    } catch (UncheckedIOException malformed) {
      return Optional.empty();
    }
  }
}
