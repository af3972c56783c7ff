package org.lucenemetric.cli.internal.input.cells;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cells of one row that are not empty, and where in its file the row starts. */
public final class Row {
  private final String file;
  private final String unit;
  private final long position;
  private final Columns columns;
  private final Map<String, Cell> cells = new LinkedHashMap<>();

  /** Creates an empty row that starts on a line. */
  public Row(String file, long line, Columns columns) {
    this(file, "line", line, columns);
  }

  /** Creates an empty row of a file that has other units than lines. */
  public Row(String file, String unit, long position, Columns columns) {
    this.file = file;
    this.unit = unit;
    this.position = position;
    this.columns = columns;
  }

  /** Adds a cell, unless it is empty. */
  public void put(String column, Cell cell) {
    String name = columns.add(column, cell.numbers() == null);
    if (!cell.isEmpty() && cells.put(name, cell) != null) {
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
  public BadRow fault(String cause) {
    return new BadRow(place(), cause);
  }

  /** Returns the error for one of the row's cells. */
  public BadRow fault(String column, String cause) {
    return new BadRow(place(column), cause);
  }

  /** Says where one of the row's cells is. */
  public String place(String column) {
    return place() + ", column " + column;
  }

  private String place() {
    return file + ", " + unit + " " + position;
  }
}
