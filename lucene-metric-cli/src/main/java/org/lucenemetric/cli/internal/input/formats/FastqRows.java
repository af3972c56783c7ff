package org.lucenemetric.cli.internal.input.formats;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.Row;

/**
 * Reads in FASTQ: a line with {@code @}, an id and a description, lines of letters, a line with
 * {@code +}, and a quality for each letter. A line of qualities may itself start with {@code @} or
 * {@code +}, so only their count tells where a read ends.
 */
final class FastqRows extends SequenceRows {

  private static final String QUALITY = "quality";
  private static final Pattern EXTENSION = Pattern.compile("fastq|fq");

  private static final Pattern LETTERS = Pattern.compile("[-*.A-Za-z]+");

  FastqRows(Lines lines, Columns columns) {
    super(lines, columns, QUALITY);
  }

  static boolean isShownBy(List<String> sample, String extension) {
    int plus = 1;
    while (plus < sample.size() && LETTERS.matcher(sample.get(plus)).matches()) {
      plus++;
    }
    return EXTENSION.matcher(extension).matches()
        || (sample.get(0).startsWith("@")
            && plus > 1
            && plus < sample.size()
            && (sample.get(plus).equals("+")
                || sample.get(plus).equals("+" + sample.get(0).substring(1))));
  }

  @Override
  void read(String title, Row row) {
    long start = lines.number();

    if (!title.startsWith("@")) {
      takeWhile(start, (next, taken) -> !next.startsWith("@"));
      throw row.fault("a read must start with a line with @ and its name");
    }
    String sequence =
        takeWhile(start, (next, taken) -> !next.startsWith("+") && !next.startsWith("@"));
    String line = lines.peek(0);
    if (line == null || !Cell.clean(line).startsWith("+")) {
      throw row.fault("the read lacks its line with + and its qualities");
    }
    lines.skip(1);
    // A later line that does not fit may be the next read's name, so it is left for that read.
    String quality =
        takeWhile(
            start,
            (next, taken) ->
                taken < sequence.length()
                    && (taken == 0 || taken + next.length() <= sequence.length()));
    if (quality.length() != sequence.length()) {
      throw row.fault(
          "the read has %s letters, but %s qualities"
              .formatted(sequence.length(), quality.length()));
    }
    put(row, title, sequence);
    row.put(QUALITY, new Cell(quality));
  }

  /** Joins lines while they pass a test, which also gets the number of characters taken so far. */
  private String takeWhile(long start, BiPredicate<String, Integer> test) {
    var text = new StringBuilder();
    String line;
    while ((line = lines.peek(0)) != null && test.test(Cell.clean(line), text.length())) {
      text.append(Cell.clean(line));
      lines.checkLength(text.length(), start);
      lines.skip(1);
    }
    return text.toString();
  }
}
