package org.lucenemetric.cli.internal.input;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cells of one row that are not empty, and where in its file the row starts. */
public final class Row {
  private final String file;
  private final long line;
  private final Columns columns;
  private final Map<String, Cell> cells = new LinkedHashMap<>();

  Row(String file, long line, Columns columns) {
    this.file = file;
    this.line = line;
    this.columns = columns;
  }

  void put(String column, Cell cell) {
    String name = columns.add(column);
    if (!cell.text().isEmpty() && cells.put(name, cell) != null) {
      throw fault(name, "the row has it twice");
    }
  }

  /** Returns the cells by the names of their columns. */
  public Map<String, Cell> cells() {
    return Collections.unmodifiableMap(cells);
  }

  /** Returns the cell of a column in any spelling, or null if it is empty. */
  public @Nullable Cell get(String column) {
    return cells.get(columns.nameOf(column));
  }

  /** Returns the error that says where this row is and what is wrong with it. */
  public BadRow fault(String column, String cause) {
    return new BadRow(file, line, column, cause);
  }
}
