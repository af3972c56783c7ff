package org.lucenemetric.cli.internal.input;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.InputOptions.Format;

/** Streams the rows of a file in any of the formats, and stops at a bad row or skips it. */
public final class RowReader {
  private static final int MAX_SKIPS_SHOWN = 5;
  private static final int SAMPLE_LINES = 20;
  private static final Pattern JSON_START = Pattern.compile("(\\[\\s*)?\\{\\s*(\".*)?|\\[");
  private static final Pattern LIST_OR_NUMBERS = Pattern.compile("\\[.*|[-+\\d\\s.,;eE]+");

  /** Takes the rows. It throws {@link BadRow} for one that it cannot use. */
  public interface Handler {
    /** Takes a row that is not empty. */
    void accept(Row row) throws IOException;
  }

  private final Lines lines;
  private final InputOptions options;
  private final Columns columns;
  private final Consumer<String> notes;
  private final RowSource source;
  private Decimals.Mark decimalMark;
  private long skipped;

  /**
   * Reads as far as is needed to tell the format.
   *
   * @param wanted the columns that the file must have; one value a line takes its name from here
   * @param notes told of each guess that the user should know about
   */
  public RowReader(
      InputFile file, InputOptions options, List<String> wanted, Consumer<String> notes)
      throws IOException {
    if (options.headerLine != null && options.headerLine < 1) {
      throw UserError.usage("--header-line must be at least 1, but is %d", options.headerLine);
    }
    this.lines = new Lines(file, options.encoding, notes);
    this.options = options;
    this.columns = new Columns(wanted);
    this.notes = notes;
    this.decimalMark = options.decimal;
    this.source = open(options.format == null ? formatOf(file, options) : options.format);
  }

  /** Hands over the values in a file of one a line. The handler may refuse one as an argument. */
  public static void forEachLine(
      InputFile file,
      @Nullable Charset encoding,
      Consumer<String> notes,
      Consumer<String> handler) {
    var lines = new Lines(file, encoding, notes);
    for (String line = lines.next(); line != null; line = lines.next()) {
      String value = Cell.clean(line);
      try {
        if (!value.isEmpty()) {
          handler.accept(value);
        }
      } catch (IllegalArgumentException e) {
        throw new BadRow(file.name(), lines.number(), UserError.reason(e));
      }
    }
  }

  private static @Nullable Format formatOf(InputFile file, InputOptions options) {
    return switch (file.extension()) {
      // The header shows the delimiter more surely than the extension does.
      case "csv", "tsv", "tab" -> Format.CSV;
      case "jsonl", "ndjson", "json" -> Format.JSONL;
      default -> options.delimiter == null && options.headerLine == null ? null : Format.CSV;
    };
  }

  private RowSource open(@Nullable Format format) throws IOException {
    if (format == Format.LINES) {
      return valueLines();
    }
    List<String> sample = sample();
    if (sample.isEmpty()) {
      throw UserError.failure("%s is empty", lines.file());
    }
    if (format == Format.JSONL || (format == null && JSON_START.matcher(sample.get(0)).matches())) {
      return new JsonRows(lines, columns, sample.get(0));
    }
    Optional<Header> found = Header.find(lines, columns, options);
    if (format == null && !found.map(header -> isTable(header, sample)).orElse(false)) {
      return valueLines();
    }
    Header header =
        found.orElseThrow(() -> UserError.failure("%s has no header where expected", lines.file()));
    if (header.dialect().delimiter() == ';' && decimalMark == Decimals.Mark.UNKNOWN) {
      decimalMark = Decimals.Mark.LIKELY_COMMA;
    }
    return new TableRows(lines, columns, header, options, notes);
  }

  /** Returns the first lines that have text. */
  private List<String> sample() {
    List<String> sample = new ArrayList<>();
    String line;
    for (int i = 0; sample.size() < SAMPLE_LINES && (line = lines.peek(i)) != null; i++) {
      if (!line.isBlank()) {
        sample.add(Cell.clean(line));
      }
    }
    return sample;
  }

  /** Tells a table from one value a line, in a file whose name does not. */
  private boolean isTable(Header header, List<String> sample) {
    if (columns.wanted().size() > 1 || (header.missing().isEmpty() && header.split().width() > 1)) {
      return true;
    }
    if (header.missing().isEmpty() && header.offset() == 0) {
      notes.accept(
          lines.file()
              + ": line 1 is read as a header; if it is a value, give --input-format lines");
      return true;
    }
    // A misspelt column must not turn the rows of a table into values.
    long split = sample.stream().filter(l -> header.dialect().splitPlain(l).width() > 1).count();
    if (split > 1
        && split >= 0.6 * sample.size()
        && !LIST_OR_NUMBERS.matcher(sample.get(0)).matches()) {
      throw UserError.usage(
          "%s looks like a table, but has no column '%s'; line %d has: %s."
              + " For one value a line, give --input-format lines",
          lines.file(),
          columns.wanted().get(0),
          header.offset() + 1,
          String.join(", ", header.split().cells()));
    }
    return false;
  }

  private RowSource valueLines() {
    if (columns.wanted().size() > 1) {
      throw UserError.usage(
          "one value a line makes one column, but these are asked for: %s",
          String.join(", ", columns.wanted()));
    }
    return () -> {
      String line = lines.next();
      if (line == null) {
        return null;
      }
      var row = new Row(lines.file(), lines.number(), columns);
      row.put(columns.wanted().get(0), new Cell(Cell.clean(line)));
      return row;
    };
  }

  /** Hands over every row, and returns how many were taken. It is an error if none was. */
  public long forEach(Handler handler) throws IOException {
    long taken = 0;
    while (true) {
      try {
        Row row = source.next();
        if (row == null) {
          break;
        }
        if (!row.cells().isEmpty()) {
          handler.accept(row);
          taken++;
        }
      } catch (BadRow e) {
        if (!options.skipBadRows) {
          throw UserError.failure("%s (--skip-bad-rows skips such rows)", UserError.reason(e));
        }
        if (++skipped <= MAX_SKIPS_SHOWN) {
          notes.accept("skipped " + e.getMessage());
        }
      }
    }
    if (taken == 0) {
      throw UserError.failure("%s has no rows%s", lines.file(), skipped > 0 ? " but bad ones" : "");
    }
    List<String> missing = columns.missingFrom(columns());
    if (!missing.isEmpty()) {
      throw UserError.usage(
          "%s has no column '%s'; it has: %s",
          lines.file(), missing.get(0), String.join(", ", columns()));
    }
    return taken;
  }

  /** Returns the name by which messages call the file. */
  public String file() {
    return lines.file();
  }

  /** Returns the name under which rows have a column. */
  public String nameOf(String spelling) {
    return columns.nameOf(spelling);
  }

  /** Returns the columns met so far, in the file's order. */
  public List<String> columns() {
    return columns.seen();
  }

  /** Returns what the options and the delimiter say about the file's numbers. */
  public Decimals.Mark decimalMark() {
    return decimalMark;
  }

  /** Returns the number of bad rows skipped so far. */
  public long skipped() {
    return skipped;
  }
}
