package org.lucenemetric.cli.internal.input.formats;

import java.util.List;
import java.util.regex.Pattern;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.Row;

/** Sequences in FASTA: a line with {@code >}, an id and a description, then lines of letters. */
final class FastaRows extends SequenceRows {

  private static final Pattern EXTENSION = Pattern.compile("fasta|fas?|f[nas]a|ffn|frn|pep");

  /** Bases in either case or amino acids in capitals, and so not a list of words. */
  private static final Pattern LETTERS = Pattern.compile("[-*.A-Zacgtun]+");

  FastaRows(Lines lines, Columns columns) {
    super(lines, columns);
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
  void read(String title, Row row) {
    if (isComment(title)) {
      return;
    }
    long start = lines.number();
    String line;
    var sequence = new StringBuilder();
    while ((line = lines.peek(0)) != null && !Cell.clean(line).startsWith(">")) {
      sequence.append(isComment(line) ? "" : SPACE.matcher(Cell.clean(line)).replaceAll(""));
      lines.checkLength(sequence.length(), start);
      lines.skip(1);
    }
    if (!title.startsWith(">")) {
      throw row.fault("a sequence must follow a line with > and its name");
    }
    put(row, title, sequence.toString());
  }
}
