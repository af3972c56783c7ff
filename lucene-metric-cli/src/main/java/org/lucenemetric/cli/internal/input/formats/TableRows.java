package org.lucenemetric.cli.internal.input.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.Conventions;
import org.lucenemetric.cli.internal.input.cells.Decimals;
import org.lucenemetric.cli.internal.input.cells.MissingColumn;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.input.formats.Dialect.Split;

/** The rows of a CSV or TSV file. */
final class TableRows implements RowSource {
  private final Lines lines;
  private final Columns columns;
  private final Header header;
  private final Consumer<String> notes;
  private final List<String> names = new ArrayList<>();

  /** Whether quotes enclose cells. Only some TSV files use them so; the first case decides. */
  private @Nullable Boolean quotes;

  /** The empty cells by which the first row outruns the header, or -1 before that row. */
  private int surplus = -1;

  TableRows(
      Lines lines, Columns columns, Header header, FormatOptions options, Consumer<String> notes) {
    this.lines = lines;
    this.columns = columns;
    this.header = header;
    this.notes = notes;
    quotes = options.quotes;
    if (quotes == null && header.dialect().delimiter() != '\t') {
      quotes = true;
    }
    if (!header.missing().isEmpty()) {
      throw new MissingColumn(lines.file(), header.missing().get(0), remedy(header));
    }
    if (header.offset() > 0 && options.headerLine == null) {
      notes.accept(
          "%s: the header is on line %s, and what is above it is left out"
              .formatted(lines.file(), header.offset() + 1));
    }
    String first = columns.wanted().get(0);
    if (!header.isNumbering() && first.matches("\\d{1,3}")) {
      notes.accept(
          "%s: '%s' is taken for a name on line %s; for a column's number, give --no-header"
              .formatted(lines.file(), first, header.offset() + 1));
    }
    lines.skip(header.offset() + header.split().lines());
    header.split().cells().subList(0, header.split().width()).forEach(this::addColumn);
  }

  private static String remedy(Header header) {
    if (header.isNumbering()) {
      return "with --no-header, its columns are 1 to " + header.split().width();
    }
    String has =
        "line %s has: %s".formatted(header.offset() + 1, String.join(", ", header.split().cells()));
    if (header.missing().get(0).contains(",")) {
      return has + ". A field from several columns is written like place=haversine@Lat,Lon";
    }
    return has
        + (header.split().width() > 1
            ? ". If that is no header, give --no-header"
            : ". Give --delimiter, or --input-format lines if there is no header");
  }

  private void addColumn(String spelling) {
    String name = spelling;
    if (name.isEmpty()) {
      name = unnamed(names.size());
    } else if (columns.has(name)) {
      if (Names.find(name, columns.wanted()).isPresent()) {
        throw UserError.failure(
            "%s, line %d: two columns are called '%s'; rename one",
            lines.file(), lines.number(), name);
      }
      name += "_" + (names.size() + 1);
      notes.accept("%s: a second column '%s' is called %s".formatted(lines.file(), spelling, name));
    }
    names.add(columns.add(name, true));
  }

  static String unnamed(int position) {
    return "column" + (position + 1);
  }

  @Override
  public Conventions conventions() {
    return header.dialect().delimiter() == ';'
        ? new Conventions(Decimals.Mark.LIKELY_COMMA, null, null)
        : Conventions.UNKNOWN;
  }

  @Override
  public @Nullable Row next() throws IOException {
    String line = lines.peek(0);
    if (line == null) {
      return null;
    }
    var row = new Row(lines.file(), lines.number() + 1, columns);
    Split split = split(line, row);
    lines.skip(split.lines());
    if (split.width() == 0) {
      return row;
    }
    check(split, row);
    for (int i = 0; i < split.width(); i++) {
      row.put(i < names.size() ? names.get(i) : unnamed(i), Cell.ofDump(split.cells().get(i)));
    }
    return row;
  }

  private Split split(String line, Row row) throws IOException {
    Dialect dialect = header.dialect();
    if (Boolean.FALSE.equals(quotes) || !dialect.hasQuotedCell(line)) {
      return dialect.splitPlain(line);
    }
    Optional<Split> quoted = dialect.splitQuoted(lines, 0);
    if (quotes == null) {
      quotes = quoted.filter(this::fits).isPresent();
      if (!quotes) {
        return dialect.splitPlain(line);
      }
      notes.accept(
          "%s, line %s: the quotes around cells are dropped; give --no-quotes to keep them"
              .formatted(lines.file(), lines.number() + 1));
    }
    if (quoted.isEmpty()) {
      lines.skip(1);
      throw row.fault(
          columnOfBadQuote(line),
          "a quote opens the cell but does not close it; give --no-quotes if quotes are plain text");
    }
    return quoted.get();
  }

  private String columnOfBadQuote(String line) {
    String withoutSoundQuotes =
        line.replaceAll(
            "\"(?:[^\"]++|\"\")*+\" *(?=\\Q" + header.dialect().delimiter() + "\\E|$)", "");
    String before = withoutSoundQuotes.substring(0, withoutSoundQuotes.indexOf('"') + 1);
    int position = header.dialect().splitPlain(before).cells().size() - 1;
    return names.get(Math.min(position, names.size() - 1));
  }

  /**
   * Rows may end in more delimiters than the header only if all do. In a single row that is the
   * sign of a delimiter inside a value, which shifts the cells after it.
   */
  private boolean fits(Split split) {
    return split.cells().size() >= names.size()
        && split.width() <= header.split().cells().size()
        && (surplus < 0 || surplus == surplusOf(split));
  }

  private int surplusOf(Split split) {
    return Math.max(0, split.cells().size() - header.split().cells().size());
  }

  private void check(Split split, Row row) {
    int count = split.cells().size();
    if (count < names.size()) {
      throw row.fault(names.get(count), "the row ends before this column");
    }
    if (!fits(split)) {
      throw row.fault(
          "the row has %s cells, but those above have %s; a value with '%s' in it needs quotes"
              .formatted(
                  count,
                  header.split().cells().size() + Math.max(surplus, 0),
                  header.dialect().delimiter()));
    }
    surplus = surplusOf(split);
    if (names.size() > 1 && !header.isNumbering() && split.cells().equals(header.split().cells())) {
      throw row.fault("the row repeats the header");
    }
  }
}
