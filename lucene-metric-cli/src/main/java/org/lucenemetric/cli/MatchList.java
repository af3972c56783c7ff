package org.lucenemetric.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.OpenIndex;
import org.lucenemetric.cli.internal.index.Values;
import org.lucenemetric.cli.internal.input.cells.Cell;
import org.lucenemetric.cli.internal.input.cells.Row;
import org.lucenemetric.cli.internal.link.HitColumns;
import org.lucenemetric.cli.internal.link.Linker;
import org.lucenemetric.cli.internal.output.Console;
import org.lucenemetric.cli.internal.output.Heading;
import org.lucenemetric.cli.internal.output.Report;
import org.lucenemetric.cli.internal.output.ReportOptions;
import org.lucenemetric.codec.MetricField;

/** Prints each query beside each of its hits, or beside empty cells if it has none. */
final class MatchList {
  /** A row of the file, its values, and those in the columns on which its hits must agree. */
  record Question(Row row, List<Values<?>> record, List<String> keys) {
    /** Returns what is equal for rows that ask the same. */
    Object key() {
      return List.of(
          keys,
          record.stream()
              .map(values -> values.asFields().stream().map(MetricField::binaryValue).toList())
              .toList());
    }
  }

  private final OpenIndex index;
  private final Linker linker;
  private final HitColumns how;
  private final List<String> queryColumns;
  private final Console console;
  private final Report report;
  private final int width;
  private long rows;
  private long matched;
  private long withSeveralHits;
  private final BitSet used = new BitSet();
  private final BitSet usedAgain = new BitSet();

  MatchList(
      OpenIndex index,
      Linker linker,
      List<String> queryColumns,
      ReportOptions options,
      Console console)
      throws IOException {
    this.linker = linker;
    this.how = new HitColumns(linker);
    this.index = index;
    this.queryColumns = queryColumns;
    this.console = console;
    List<Heading> headings = Heading.ofRow("query_", queryColumns);
    headings.addAll(linker.headings());
    headings.addAll(how.matchedHeadings(""));
    headings.addAll(index.headings("hit_"));
    width = headings.size();
    report = options.open(console, headings);
  }

  void add(Question question, List<Hit> hits) throws IOException {
    List<@Nullable Object> query = new ArrayList<>(List.of(Math.toIntExact(++rows)));
    for (String column : queryColumns) {
      Cell cell = question.row().get(column);
      query.add(cell == null ? null : cell.text());
    }
    for (Hit hit : hits) {
      List<@Nullable Object> cells = new ArrayList<>(query);
      cells.addAll(linker.figures(hit));
      cells.addAll(how.matched(question::record, hit.doc()));
      cells.addAll(index.cells(hit.doc()));
      report.add(cells);
      how.count(question::record, hit);
      (used.get(hit.doc()) ? usedAgain : used).set(hit.doc());
    }
    withSeveralHits += hits.size() > 1 ? 1 : 0;
    if (hits.isEmpty()) {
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

  /** Tells how close the pairs are, and how many rows are in more than one. */
  void summarise() {
    how.histogram().tell(console);
    if (withSeveralHits > 0 || !usedAgain.isEmpty()) {
      console.tell(
          "Used more than once: %s of the index, and %,d of the file. --one-to-one uses none twice.",
          Console.count(usedAgain.cardinality(), "row"), withSeveralHits);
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
