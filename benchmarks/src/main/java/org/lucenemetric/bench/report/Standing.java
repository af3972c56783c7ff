package org.lucenemetric.bench.report;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How one race went against its fastest rival. The headline table and the chart are made of these.
 *
 * @param nanos our time for a query
 * @param alsoAgainst the ratio to a second rival, with its name; may be empty
 * @param headline whether the README shows this race however it went
 */
public record Standing(
    String search,
    String documents,
    double nanos,
    String rival,
    double timesFaster,
    String alsoAgainst,
    boolean headline) {

  /** How many of the worst ratios the README shows, whichever races have them. */
  private static final int WORST = 3;

  /** Returns the row in which a worker hands this on. */
  public Row toRow() {
    return Row.in(Table.STANDINGS)
        .with("search", search)
        .with("documents", documents)
        .with("nanos", Double.toString(nanos))
        .with("rival", rival)
        .with("ratio", Double.toString(timesFaster))
        .with("also", alsoAgainst)
        .with("headline", Boolean.toString(headline));
  }

  static Standing of(Row row) {
    return new Standing(
        row.cell("search"),
        row.cell("documents"),
        Double.parseDouble(row.cell("nanos")),
        row.cell("rival"),
        Double.parseDouble(row.cell("ratio")),
        row.cell("also"),
        Boolean.parseBoolean(row.cell("headline")));
  }

  /** Returns the README's table, of standings that are sorted from the best to the worst. */
  static List<Row> headlines(List<Standing> bestFirst) {
    return IntStream.range(0, bestFirst.size())
        .filter(at -> bestFirst.get(at).headline || at >= bestFirst.size() - WORST)
        .mapToObj(at -> bestFirst.get(at).headlineRow())
        .toList();
  }

  private Row headlineRow() {
    return Row.in(Table.HEADLINE)
        .with("Search", search)
        .with("Documents", documents)
        .with("Our time", Units.time(nanos))
        .with("Fastest rival", rival)
        .with("Times faster", Units.number(timesFaster))
        .with("Also against", alsoAgainst);
  }
}
