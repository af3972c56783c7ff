package org.lucenemetric.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Report;
import org.lucenemetric.cli.internal.output.ReportOptions;

/** Prints each query beside each of its hits, or beside empty cells if it has none. */
final class MatchList {
  /** A row of the file, and what was found for it. */
  record Match(Row query, List<Hit> hits) {}

  private final OpenIndex index;
  private final List<String> queryColumns;
  private final Console console;
  private final Report report;
  private final int width;
  private long rows;
  private long matched;

  MatchList(OpenIndex index, List<String> queryColumns, ReportOptions options, Console console) {
    this.index = index;
    this.queryColumns = queryColumns;
    this.console = console;
    List<Heading> headings = Heading.ofRow("query_", queryColumns);
    headings.add(new Heading("distance"));
    headings.addAll(index.headings("hit_"));
    width = headings.size();
    report = options.open(console, headings);
  }

  void add(Match match) throws IOException {
    List<@Nullable Object> query = new ArrayList<>(List.of(Math.toIntExact(++rows)));
    for (String column : queryColumns) {
      Cell cell = match.query().get(column);
      query.add(cell == null ? null : cell.text());
    }
    for (Hit hit : match.hits()) {
      List<@Nullable Object> cells = new ArrayList<>(query);
      cells.add(hit.distance());
      cells.addAll(index.cells(hit.doc()));
      report.add(cells);
    }
    if (match.hits().isEmpty()) {
      query.addAll(Collections.nCopies(width - query.size(), null));
      report.add(query);
    } else {
      matched++;
    }
  }

  /** Ends the list, given all the columns that the file turned out to have. */
  void finish(List<String> allColumns) throws IOException {
    report.finish();
    List<String> late = allColumns.subList(queryColumns.size(), allColumns.size());
    if (!late.isEmpty()) {
      console.note(
          "these columns are not shown, as the file's first rows lack them: "
              + String.join(", ", late));
    }
  }

  long rows() {
    return rows;
  }

  /** Returns the number of rows with a hit. */
  long matched() {
    return matched;
  }
}
