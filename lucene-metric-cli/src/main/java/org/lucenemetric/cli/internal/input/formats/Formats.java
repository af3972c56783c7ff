package org.lucenemetric.cli.internal.input.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.UserError;
import org.lucenemetric.cli.internal.input.bytes.InputFile;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.bytes.Text;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.MissingColumn;

/** Tells the format of one file, by the options, the extension or the content, and opens it. */
public final class Formats {
  private static final int SAMPLE_LINES = 20;
  private static final Pattern JSON_START = Pattern.compile("(?s)(\\[\\s*)?\\{\\s*(\".*)?|\\[");
  private static final Pattern LIST_OR_NUMBERS = Pattern.compile("\\[.*|[-+\\d\\s.,;eE]+");

  private final InputFile file;
  private final FormatOptions options;
  private final Consumer<String> notes;
  private final @Nullable Format format;
  private @Nullable Text text;
  private @Nullable Lines lines;
  private String start = "";

  /**
   * Reads as far as is needed to tell the format.
   *
   * @param wantsVectors whether a field takes vectors; if not, words with numbers are just lines
   */
  public Formats(
      InputFile file, FormatOptions options, boolean wantsVectors, Consumer<String> notes) {
    options.check();
    this.file = file;
    this.options = options;
    this.notes = notes;
    this.format = options.format == null ? detect(wantsVectors) : options.format;
  }

  /** Returns the format, or nothing if only the columns asked for can tell a table from lines. */
  public Optional<Format> format() {
    return Optional.ofNullable(format);
  }

  private @Nullable Format detect(boolean wantsVectors) {
    if (NpyRows.isShownBy(file)) {
      return Format.NPY;
    }
    return switch (file.extension()) {
      // The header shows the delimiter more surely than the extension does.
      case "csv", "tsv", "tab" -> Format.CSV;
      case "jsonl", "ndjson", "json" -> Format.JSONL;
      case "npy" -> Format.NPY;
      case "fvecs" -> Format.FVECS;
      case "bvecs" -> Format.BVECS;
      default ->
          options.impliesTable()
              ? Format.CSV
              : VecsRows.formatShownBy(file).orElseGet(() -> detectText(wantsVectors));
    };
  }

  private @Nullable Format detectText(boolean wantsVectors) {
    if (JSON_START.matcher(start()).matches()) {
      return Format.JSONL;
    }
    List<String> sample = sample();
    if (FpsRows.isShownBy(sample, file.extension())) {
      return Format.FPS;
    } else if (FastaRows.isShownBy(sample, file.extension())) {
      return Format.FASTA;
    } else if (FastqRows.isShownBy(sample, file.extension())) {
      return Format.FASTQ;
    }
    ForeignFormats.refuse(file.name(), sample);
    return wantsVectors && WordVectorRows.isShownBy(sample) ? Format.GLOVE : null;
  }

  /** Opens the rows. Call it once. */
  public RowSource open(Columns columns) throws IOException {
    if (format == null) {
      return tableOrLines(columns);
    }
    return switch (format) {
      case CSV, TSV -> tableOrLines(columns);
      case JSONL -> new JsonRows(text(), start(), columns);
      case LINES -> new LineRows(lines(), columns);
      case NPY -> new NpyRows(file, columns);
      case FVECS -> new VecsRows(file, NumberType.F4, columns);
      case BVECS -> new VecsRows(file, NumberType.U1, columns);
      case WORD2VEC, GLOVE -> new WordVectorRows(lines(), sample(), columns, notes);
      case FPS -> new FpsRows(lines(), columns);
      case FASTA -> new FastaRows(lines(), columns);
      case FASTQ -> new FastqRows(lines(), columns);
    };
  }

  private RowSource tableOrLines(Columns columns) throws IOException {
    List<String> sample = sample();
    if (options.noHeader) {
      Header numbers = Header.numbering(lines(), columns, options);
      // A name that is no column's number can only mean the whole line.
      boolean wholeLines =
          !columns.wantsSeveral()
              && !columns.wanted().get(0).matches("\\d+")
              && (numbers.split().width() == 1 || LIST_OR_NUMBERS.matcher(sample.get(0)).matches());
      return wholeLines
          ? new LineRows(lines(), columns)
          : new TableRows(lines(), columns, numbers, options, notes);
    }
    Optional<Header> found = Header.find(lines(), columns, options);
    if (format == null && !found.map(header -> isTable(header, sample, columns)).orElse(false)) {
      LineRows.tellOfCounts(sample, file.name(), columns, notes);
      return new LineRows(lines(), columns);
    }
    Header header =
        found.orElseThrow(() -> UserError.failure("%s has no header where expected", file.name()));
    return new TableRows(lines(), columns, header, options, notes);
  }

  /** Tells a table from one value a line, in a file whose name does not. */
  private boolean isTable(Header header, List<String> sample, Columns columns) {
    if (columns.wantsSeveral() || (header.missing().isEmpty() && header.split().width() > 1)) {
      return true;
    }
    if (header.missing().isEmpty() && header.offset() == 0) {
      notes.accept(
          file.name()
              + ": line 1 is read as a header; if it is a value, give --input-format lines");
      return true;
    }
    // A misspelt column must not turn the rows of a table into values.
    long split = sample.stream().filter(l -> header.dialect().splitPlain(l).width() > 1).count();
    if (split > 1
        && split >= 0.6 * sample.size()
        && !LIST_OR_NUMBERS.matcher(sample.get(0)).matches()) {
      throw new MissingColumn(
          file.name(),
          columns.wanted().get(0),
          ("it looks like a table, and line %s has: %s. For one value a line, give --input-format"
                  + " lines; to number the columns, --no-header")
              .formatted(header.offset() + 1, String.join(", ", header.split().cells())));
    }
    return false;
  }

  private Text text() {
    if (text == null) {
      text = new Text(file, options.encoding, notes);
      start = Cell.clean(text.start());
    }
    return text;
  }

  /** Returns the start of the first line with any text. A JSON array's may have no end in sight. */
  private String start() {
    text();
    return start;
  }

  private Lines lines() {
    if (lines == null) {
      lines = new Lines(text());
    }
    return lines;
  }

  /** Returns the first lines that have text. It is an error if none has. */
  private List<String> sample() {
    List<String> sample = new ArrayList<>();
    String line;
    for (int i = 0; sample.size() < SAMPLE_LINES && (line = lines().peek(i)) != null; i++) {
      if (!line.isBlank()) {
        sample.add(Cell.clean(line));
      }
    }
    if (sample.isEmpty()) {
      throw UserError.failure("%s is empty", file.name());
    }
    return sample;
  }
}
