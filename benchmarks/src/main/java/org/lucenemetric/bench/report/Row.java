package org.lucenemetric.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One measured row, which a worker hands on as a line of text.
 *
 * @param table where the row goes
 * @param caption the line above the row's part of the table; may be empty
 * @param columns the headings
 * @param cells one cell for each heading
 */
public record Row(Table table, String caption, List<String> columns, List<String> cells) {

  /** Returns a row with no cells yet. */
  public static Row in(Table table) {
    return in(table, "");
  }

  /** Returns a row with no cells yet, for the part of a table that has the given caption. */
  public static Row in(Table table, String caption) {
    return new Row(table, caption, List.of(), List.of());
  }

  /** Returns a copy with one more cell. */
  public Row with(String column, String cell) {
    return new Row(table, caption, append(columns, column), append(cells, cell));
  }

  /** Returns this row as one line. */
  public String toLine() {
    StringBuilder line = new StringBuilder(table.name()).append('\t').append(caption);
    for (int i = 0; i < columns.size(); i++) {
      line.append('\t').append(columns.get(i)).append('\t').append(cells.get(i));
    }
    return line.toString();
  }

  /** Reads what {@link #toLine} wrote. */
  public static Row parse(String line) {
    List<String> parts = Arrays.asList(line.split("\t", -1));
    Row row = in(Table.valueOf(parts.get(0)), parts.get(1));
    for (int i = 2; i < parts.size(); i += 2) {
      row = row.with(parts.get(i), parts.get(i + 1));
    }
    return row;
  }

  String cell(String column) {
    return cells.get(columns.indexOf(column));
  }

  private static List<String> append(List<String> list, String last) {
    List<String> longer = new ArrayList<>(list);
    longer.add(last);
    return List.copyOf(longer);
  }
}
