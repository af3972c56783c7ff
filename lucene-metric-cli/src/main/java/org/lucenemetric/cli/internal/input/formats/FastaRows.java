package org.lucenemetric.cli.internal.input.formats;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.Row;

/** Sequences in FASTA: a line with {@code >}, an id and a description, then lines of letters. */
final class FastaRows implements RowSource {
  private static final String ID = "id";
  private static final String DESCRIPTION = "description";
  private static final Pattern EXTENSION = Pattern.compile("fasta|fas?|f[nas]a|ffn|frn|pep");
  private static final Pattern SPACE = Pattern.compile("\\s+");

  /** Bases in either case or amino acids in capitals, and so not a list of words. */
  private static final Pattern LETTERS = Pattern.compile("[-*.A-Zacgtun]+");

  private final Lines lines;
  private final Columns columns;
  private final String valueName;

  FastaRows(Lines lines, Columns columns) {
    this.lines = lines;
    this.columns = columns;
    this.valueName = columns.valueName(ID, DESCRIPTION);
  }

  static boolean isShownBy(List<String> sample, String extension) {
    List<String> text = sample.stream().filter(line -> !isComment(line)).toList();
    List<String> letters = text.stream().filter(line -> !line.startsWith(">")).toList();
    return !text.isEmpty()
        && text.get(0).startsWith(">")
        && (EXTENSION.matcher(extension).matches()
            || (!letters.isEmpty() && letters.stream().allMatch(LETTERS.asMatchPredicate())));
  }

  private static boolean isComment(String line) {
    return line.startsWith(";");
  }

  @Override
  public @Nullable Row next() {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    long start = lines.number();
    var row = new Row(lines.file(), start, columns);
    String title = Cell.clean(line);
    if (title.isEmpty() || isComment(title)) {
      return row;
    }
    var sequence = new StringBuilder();
    while ((line = lines.peek(0)) != null && !Cell.clean(line).startsWith(">")) {
      sequence.append(isComment(line) ? "" : SPACE.matcher(Cell.clean(line)).replaceAll(""));
      lines.checkLength(sequence.length(), start);
      lines.skip(1);
    }
    if (!title.startsWith(">")) {
      throw row.fault("a sequence must follow a line with > and its name");
    }
    String[] names = SPACE.split(Cell.clean(title.substring(1)), 2);
    row.put(ID, new Cell(names[0]));
    row.put(DESCRIPTION, new Cell(names.length > 1 ? names[1] : ""));
    row.put(valueName, new Cell(sequence.toString()));
    return row;
  }
}
