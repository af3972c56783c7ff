package org.lucenemetric.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tables that read well both rendered and in a terminal. */
final class Markdown {
  private static final Pattern FIGURE = Pattern.compile("|-?[\\d,.]+( \\w{1,2})?");

  private Markdown() {}

  /** Returns one table for each caption, in the order of first appearance, less empty columns. */
  static String tables(List<Row> rows) {
    Map<String, List<Row>> parts = new LinkedHashMap<>();
    rows.forEach(row -> parts.computeIfAbsent(row.caption(), key -> new ArrayList<>()).add(row));
    return parts.entrySet().stream()
        .map(
            part ->
                (part.getKey().isEmpty() ? "" : part.getKey() + "\n\n") + table(part.getValue()))
        .collect(Collectors.joining("\n"));
  }

  private static String table(List<Row> rows) {
    List<StringBuilder> lines = new ArrayList<>();
    for (int i = 0; i < rows.size() + 2; i++) {
      lines.add(new StringBuilder("|"));
    }
    List<String> columns =
        rows.stream().map(Row::columns).max(Comparator.comparingInt(List::size)).orElseThrow();
    for (int at = 0; at < columns.size(); at++) {
      String column = columns.get(at);
      List<String> cells = cells(rows, at);
      if (cells.stream().allMatch(String::isEmpty)) {
        continue;
      }
      int width =
          Math.max(column.length(), cells.stream().mapToInt(String::length).max().orElse(0));
      boolean figures = cells.stream().allMatch(FIGURE.asMatchPredicate());
      lines.get(0).append(pad(column, width, figures));
      lines.get(1).append("-".repeat(width + 1)).append(figures ? ":|" : "-|");
      for (int i = 0; i < cells.size(); i++) {
        lines.get(i + 2).append(pad(cells.get(i), width, figures));
      }
    }
    return String.join("\n", lines) + "\n";
  }

  private static List<String> cells(List<Row> rows, int column) {
    return rows.stream()
        .map(row -> column < row.cells().size() ? row.cells().get(column) : "")
        .map(cell -> cell.replace("|", "\\|"))
        .toList();
  }

  private static String pad(String cell, int width, boolean right) {
    String padding = " ".repeat(width - cell.length());
    return " " + (right ? padding + cell : cell + padding) + " |";
  }
}
