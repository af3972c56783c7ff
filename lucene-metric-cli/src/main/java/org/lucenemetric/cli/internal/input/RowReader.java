package org.lucenemetric.cli.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.cells.BadRow;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.Conventions;
import org.lucenemetric.cli.internal.input.cells.Decimals;
import org.lucenemetric.cli.internal.input.cells.MissingColumn;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.input.cells.ValueKind;
import org.lucenemetric.cli.internal.input.formats.Format;
import org.lucenemetric.cli.internal.input.formats.Formats;
import org.lucenemetric.cli.internal.input.formats.RowSource;
import org.lucenemetric.metric.Metric;

/** Streams the rows of a file in any of the formats, and stops at a bad row or skips it. */
public final class RowReader {
  private static final int MAX_SKIPS_SHOWN = 5;

  /** Takes the rows. It throws {@link BadRow} for one that it cannot use. */
  public interface Handler {
    /** Takes a row that is not empty. */
    void accept(Row row) throws IOException;
  }

  private final String file;
  private final boolean skipBadRows;
  private final Columns columns;
  private final Consumer<String> notes;
  private final List<FieldSpec> fields;
  private final RowSource source;
  private final ReadAhead rows;
  private final Conventions stated;
  private long skipped;

  private RowReader(
      InputFile input,
      InputOptions options,
      Formats formats,
      List<FieldSpec> fields,
      List<String> otherColumns,
      Consumer<String> notes)
      throws IOException {
    this.file = input.name();
    this.skipBadRows = options.skipBadRows;
    this.notes = notes;
    this.columns =
        new Columns(
            file,
            Stream.concat(fields.stream().flatMap(f -> f.columns().stream()), otherColumns.stream())
                .toList());
    this.source = formats.open(columns);
    this.stated = options.cells.stated().or(source.conventions());
    this.rows = new ReadAhead(source);
    // Only in JSON can a column turn up late. A file with no sound row has a better error coming.
    if (!rows.first().isEmpty()
        && (rows.isWhole() || formats.format().orElse(null) != Format.JSONL)) {
      checkColumns();
    }
    this.fields =
        fields.stream().map(field -> field.from(columns.expand(field.columns()))).toList();
  }

  /**
   * Opens a file, and reads its first rows.
   *
   * @param fields the fields, whose columns the file must have or gives its one value the name of
   * @param otherColumns further columns that it must have
   * @param notes told of each guess that the user should know about
   */
  public static RowReader open(
      InputFile input,
      InputOptions options,
      List<FieldSpec> fields,
      List<String> otherColumns,
      Consumer<String> notes)
      throws IOException {
    var formats = new Formats(input, options.format, hasVectors(fields), notes);
    return new RowReader(input, options, formats, fields, otherColumns, notes);
  }

  /** Opens a file of queries. If it has just values, the columns of the index's file are moot. */
  public static RowReader openQueries(
      InputFile input,
      InputOptions options,
      List<FieldSpec> fields,
      List<String> otherColumns,
      Consumer<String> notes)
      throws IOException {
    var formats = new Formats(input, options.format, hasVectors(fields), notes);
    boolean justValues = formats.format().filter(Format::isValueWithId).isPresent();
    List<FieldSpec> read =
        fields.stream()
            .map(field -> justValues ? field.from(List.of(field.name())) : field)
            .toList();
    return new RowReader(input, options, formats, read, otherColumns, notes);
  }

  private static boolean hasVectors(List<FieldSpec> fields) {
    return fields.stream().anyMatch(field -> field.kind() == ValueKind.VECTOR);
  }

  /**
   * Returns a reader for each field. Call it once, before {@link #forEach}.
   *
   * @param usual by a field's name, how to read its values where neither the options nor the cells
   *     settle it
   */
  public List<FieldReader<?>> fieldReaders(Function<String, Conventions> usual) {
    List<FieldReader<?>> readers = new ArrayList<>();
    for (FieldSpec field : fields) {
      Metric<?> metric = field.metric(source.width(field.kind()));
      readers.add(
          new FieldReader<>(
              file, field, metric, rows.first(), stated, usual.apply(field.name()), notes));
    }
    return readers;
  }

  /** Hands over every row, and returns how many were taken. It is an error if none was. */
  public long forEach(Handler handler) throws IOException {
    long taken = 0;
    while (true) {
      try {
        Row row = rows.next();
        if (row == null) {
          break;
        }
        if (!row.cells().isEmpty()) {
          handler.accept(row);
          taken++;
        }
      } catch (BadRow e) {
        if (!skipBadRows) {
          throw UserError.failure("%s (--skip-bad-rows skips such rows)", UserError.reason(e));
        }
        if (++skipped <= MAX_SKIPS_SHOWN) {
          notes.accept("skipped " + e.getMessage());
        }
      }
    }
    if (taken == 0) {
      throw UserError.failure("%s has no rows%s", file, skipped > 0 ? " but bad ones" : "");
    }
    checkColumns();
    return taken;
  }

  private void checkColumns() {
    List<String> missing = columns.missingFrom(columns.seen());
    if (!missing.isEmpty()) {
      throw new MissingColumn(file, missing.get(0), "it has: " + String.join(", ", columns.seen()));
    }
  }

  /** Returns the name by which messages call the file. */
  public String file() {
    return file;
  }

  /** Returns the name under which rows have a column. */
  public String nameOf(String spelling) {
    return columns.nameOf(spelling);
  }

  /** Returns the columns with text that have been met so far, in the file's order. */
  public List<String> columns() {
    return columns.withText();
  }

  /** Returns what the options and the delimiter say about the file's numbers. */
  public Decimals.Mark decimalMark() {
    return stated.decimalMark();
  }

  /** Returns the number of bad rows skipped so far. */
  public long skipped() {
    return skipped;
  }
}
