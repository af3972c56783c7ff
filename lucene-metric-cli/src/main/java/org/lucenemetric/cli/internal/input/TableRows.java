package org.lucenemetric.cli.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.Names;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.Dialect.Split;

/** The rows of a CSV or TSV file. */
final class TableRows implements RowSource {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt):?");

  private final Lines lines;
  private final Columns columns;
  private final Header header;
  private final Consumer<String> notes;
  private final List<String> names = new ArrayList<>();

  /** Whether quotes enclose cells. Only some TSV files use them so; the first case decides. */
  private @Nullable Boolean quotes;

  /** The empty cells by which the first row outruns the header, or -1 before that row. */
  private int surplus = -1;

  private @Nullable String totalsNote;

  TableRows(
      Lines lines, Columns columns, Header header, InputOptions options, Consumer<String> notes) {
    this.lines = lines;
    this.columns = columns;
    this.header = header;
    this.notes = notes;
    quotes = options.quotes;
    if (quotes == null && header.dialect().delimiter() != '\t') {
      quotes = true;
    }
    if (!header.missing().isEmpty()) {
      throw UserError.usage(
          "%s has no column '%s'; line %d has: %s%s",
          lines.file(),
          header.missing().get(0),
          header.offset() + 1,
          String.join(", ", header.split().cells()),
          remedy(header));
    }
    if (header.offset() > 0 && options.headerLine == null) {
      notes.accept(
          "%s: the header is on line %s, and what is above it is left out"
              .formatted(lines.file(), header.offset() + 1));
    }
    lines.skip(header.offset() + header.split().lines());
    header.split().cells().subList(0, header.split().width()).forEach(this::addColumn);
  }

  private static String remedy(Header header) {
    if (header.missing().get(0).contains(",")) {
      return ". A field from several columns is written like place=haversine@Lat,Lon";
    }
    return header.split().width() > 1
        ? ""
        : ". Give --delimiter, or --input-format lines if there is no header";
  }

  private void addColumn(String spelling) {
    String name = spelling;
    if (name.isEmpty()) {
      name = unnamed(names.size());
    } else if (Names.find(name, names).isPresent()) {
      if (Names.find(name, columns.wanted()).isPresent()) {
        throw UserError.failure(
            "%s, line %d: two columns are called '%s'; rename one",
            lines.file(), lines.number(), name);
      }
      name += "_" + (names.size() + 1);
      notes.accept("%s: a second column '%s' is called %s".formatted(lines.file(), spelling, name));
    }
    names.add(columns.add(name));
  }

  private static String unnamed(int position) {
    return "column" + (position + 1);
  }

  @Override
  public @Nullable Row next() throws IOException {
    String line = lines.peek(0);
    if (line == null) {
      if (totalsNote != null) {
        notes.accept(totalsNote);
      }
      return null;
    }
    long start = lines.number() + 1;
    Split split = split(line, start);
    lines.skip(split.lines());
    var row = new Row(lines.file(), start, columns);
    if (split.width() == 0) {
      return row;
    }
    check(split, start);
    for (int i = 0; i < split.width(); i++) {
      row.put(i < names.size() ? names.get(i) : unnamed(i), new Cell(split.cells().get(i)));
    }
    totalsNote = null;
    if (names.size() > 1 && TOTAL.matcher(split.cells().get(0)).matches()) {
      totalsNote =
          "%s, line %s: the last row looks like totals, but is read like any other"
              .formatted(lines.file(), start);
    }
    return row;
  }

  private Split split(String line, long start) throws IOException {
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
              .formatted(lines.file(), start));
    }
    if (quoted.isEmpty()) {
      lines.skip(1);
      throw new BadRow(
          lines.file(),
          start,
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

  private void check(Split split, long start) {
    int count = split.cells().size();
    if (count < names.size()) {
      throw new BadRow(lines.file(), start, names.get(count), "the row ends before this column");
    }
    if (!fits(split)) {
      throw new BadRow(
          lines.file(),
          start,
          "the row has %s cells, but those above have %s; a value with '%s' in it needs quotes"
              .formatted(
                  count,
                  header.split().cells().size() + Math.max(surplus, 0),
                  header.dialect().delimiter()));
    }
    surplus = surplusOf(split);
    if (names.size() > 1 && split.cells().equals(header.split().cells())) {
      throw new BadRow(lines.file(), start, "the row repeats the header");
    }
  }
}
