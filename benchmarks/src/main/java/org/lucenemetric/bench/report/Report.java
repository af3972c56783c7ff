package org.lucenemetric.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rows of a run, as text for a terminal or written between the markers in the docs. */
public final class Report {
  private static final List<String> PAGES =
      List.of("README.md", "docs/performance.md", "docs/layouts.md");

  private final List<Row> rows;

  /** Takes rows in the order wanted. Of equal rows, one is kept. */
  public Report(List<Row> rows) {
    this.rows = rows.stream().distinct().toList();
  }

  /** Returns the tables that a terminal shows, if they have rows. */
  public String text() {
    StringBuilder text = new StringBuilder();
    for (Table table : Table.values()) {
      if (table.printed && !rows(table).isEmpty()) {
        text.append("\n## ").append(table.marker()).append("\n\n").append(markdown(table));
      }
    }
    return text.toString();
  }

  /**
   * Writes the chart, and fills the markers of those pages that exist. Markers of other names stay
   * as they are.
   *
   * @throws IllegalArgumentException if a marker is not closed; nothing is written then
   */
  public void publish(Path root) throws IOException {
    Map<Path, String> files = new LinkedHashMap<>();
    for (String name : PAGES) {
      Path page = root.resolve(name);
      if (Files.exists(page)) {
        String text = Files.readString(page);
        for (Table table : Table.values()) {
          text = fill(name, text, table);
        }
        files.put(page, text);
      }
    }
    files.put(root.resolve("docs/speedup.svg"), Chart.svg(highlights()));
    for (Map.Entry<Path, String> file : files.entrySet()) {
      Files.writeString(file.getKey(), file.getValue());
    }
  }

  private String fill(String page, String text, Table table) {
    String open = "<!-- benchmark:" + table.marker() + " -->";
    String close = "<!-- /benchmark:" + table.marker() + " -->";
    int from = text.indexOf(open);
    if (from < 0) {
      return text;
    }
    int to = text.indexOf(close, from);
    if (to < 0) {
      throw new IllegalArgumentException(page + " has " + open + " but no " + close + " after it");
    }
    return text.substring(0, from) + open + "\n\n" + markdown(table) + "\n" + text.substring(to);
  }

  private String markdown(Table table) {
    if (rows(table).isEmpty()) {
      return table == Table.SKIPPED ? "None.\n" : "Not measured.\n";
    }
    return Markdown.tables(rows(table));
  }

  private List<Highlight> highlights() {
    return Highlight.among(rows(Table.STANDINGS).stream().map(Standing::of).toList());
  }

  private List<Row> rows(Table table) {
    if (table == Table.HEADLINE) {
      return highlights().stream()
          .filter(job -> job.choice().headline())
          .map(Highlight::headlineRow)
          .toList();
    }
    return rows.stream().filter(row -> row.table() == table).toList();
  }
}
