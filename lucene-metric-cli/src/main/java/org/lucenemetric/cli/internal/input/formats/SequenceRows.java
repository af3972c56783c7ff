package org.lucenemetric.cli.internal.input.formats;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.input.bytes.Lines;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Columns;
import org.lucenemetric.cli.internal.input.cells.Row;

/**
 * The rows of a file of sequences, each of which starts with a line that has a mark and its names.
 */
abstract class SequenceRows implements RowSource {
  static final Pattern SPACE = Pattern.compile("\\s+");
  private static final String ID = "id";
  private static final String DESCRIPTION = "description";

  final Lines lines;
  private final Columns columns;
  private final String valueName;

  /** Takes the lines, and the names of any further columns that the format has. */
  SequenceRows(Lines lines, Columns columns, String... further) {
    this.lines = lines;
    this.columns = columns;
    this.valueName =
        columns.valueName(
            Stream.concat(Stream.of(ID, DESCRIPTION), Stream.of(further)).toArray(String[]::new));
  }

  /**
   * Takes the lines that belong to one with some text, which was the last taken, and fills its row.
   */
  abstract void read(String title, Row row);

  @Override
  public final @Nullable Row next() {
    String line = lines.next();
    if (line == null) {
      return null;
    }
    var row = new Row(lines.file(), lines.number(), columns);
    String title = Cell.clean(line);
    if (!title.isEmpty()) {
      read(title, row);
    }
    return row;
  }

  /** Adds a sequence, and the id and description that follow the mark in its title. */
  final void put(Row row, String title, String sequence) {
    String[] names = SPACE.split(Cell.clean(title.substring(1)), 2);
    row.put(ID, new Cell(names[0]));
    row.put(DESCRIPTION, new Cell(names.length > 1 ? names[1] : ""));
    row.put(valueName, new Cell(sequence));
  }
}
