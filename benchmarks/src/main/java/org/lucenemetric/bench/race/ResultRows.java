package org.lucenemetric.bench.race;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.harness.Footprint;
import org.lucenemetric.bench.harness.IndexShape;
import org.lucenemetric.bench.harness.Machine;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Standing;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;

/** Turns the results of the races on one workload into rows of the tables. */
final class ResultRows {
  /** An approximate rival counts as the fastest only if it finds this share of the neighbours. */
  private static final double USEFUL_RECALL = 0.95;

  private final Table table;
  private final List<Row> rows = new ArrayList<>();

  private ResultRows(Table table) {
    this.table = table;
  }

  static List<Row> of(List<Result> results, Table table) {
    ResultRows all = new ResultRows(table);
    results.forEach(all::addScores);
    if (table == Table.SWEEPS) {
      all.addSweep(results);
    } else {
      results.forEach(all::addRace);
    }
    for (IndexShape shape : IndexShape.values()) {
      all.addIndexes(results.stream().filter(result -> result.race().shape() == shape).toList());
    }
    return all.rows;
  }

  /** Adds what only the terminal shows: the targets, and whether they are met. */
  private void addScores(Result result) {
    for (Result.Against rival : result.rivals()) {
      double ratio = result.timesFaster(rival);
      double target = rival.rival().target();
      rows.add(
          Row.in(Table.SCORES, "Races on " + Machine.platform() + ":")
              .with("Race", result.race().name())
              .with("Rival", rival.title())
              .with("Its time", Units.time(rival.nanos()))
              .with("Our time", Units.time(result.nanos()))
              .with("Times faster", Units.number(ratio))
              .with("Target", target == 0 ? "" : Units.number(target))
              .with("Verdict", target == 0 ? "" : ratio >= target ? "met" : "MISSED")
              .with("Hits", Units.number(result.hits()))
              .with("Distance calls", Units.number(result.distanceCalls())));
    }
  }

  private void addRace(Result result) {
    boolean first = true;
    for (Result.Against rival : result.rivals()) {
      rows.add(
          Row.in(table, table == Table.MILLION ? "On " + Machine.platform() + ":" : "")
              .with("Search", first ? title(result, table != Table.MERGED) : "")
              .with("Documents", first ? result.documents() : "")
              .with("Our time", first ? Units.time(result.nanos()) : "")
              .with("Rival", rival.title())
              .with("Its time", Units.time(rival.nanos()))
              .with("Times faster", Units.number(result.timesFaster(rival))));
      first = false;
    }
    if (table != Table.MILLION) {
      addStanding(result);
    }
  }

  private void addStanding(Result result) {
    List<Result.Against> fastestFirst =
        result.rivals().stream()
            .filter(rival -> rival.recall() >= USEFUL_RECALL)
            .sorted(Comparator.comparingDouble(Result.Against::nanos))
            .toList();
    Result.Against fastest = fastestFirst.get(0);
    // Beside an approximate rival, the fastest exact one says most.
    Optional<Result.Against> next =
        fastestFirst.stream().skip(1).filter(rival -> rival.rival().exact()).findFirst();
    boolean headline =
        Races.HEADLINES.contains(result.race().name())
            && (table != Table.LUCENE10 || result.race().name().equals("glosses-k10"));
    rows.add(
        new Standing(
                title(result, true) + (table == Table.LUCENE10 ? ", Lucene 10" : ""),
                result.documents(),
                result.nanos(),
                fastest.title(),
                result.timesFaster(fastest),
                next.map(r -> Units.number(result.timesFaster(r)) + "× " + r.title()).orElse(""),
                headline)
            .toRow());
  }

  private static String title(Result result, boolean withShape) {
    boolean merged = withShape && result.race().shape() == IndexShape.MERGED;
    return result.race().title() + (merged ? ", merged" : "");
  }

  private void addSweep(List<Result> points) {
    Result first = points.get(0);
    boolean byRadius = first.race().question().title().startsWith("r=");
    for (int i = 0; i < first.rivals().size(); i++) {
      Row row =
          Row.in(Table.SWEEPS, byRadius ? "By radius:" : "By least similarity:")
              .with("Values", first.data().workload().title())
              .with("Documents", first.documents())
              .with("Rival", first.rivals().get(i).title());
      for (int at = 0; at < points.size(); at++) {
        Result point = points.get(at);
        String question = point.race().question().title();
        String ratio = Units.number(point.timesFaster(point.rivals().get(i)));
        row =
            byRadius
                ? row.with(
                    at == 0 ? "Narrowest" : at == points.size() - 1 ? "Widest" : "",
                    question + ": " + ratio)
                : row.with(question.substring(question.indexOf(' ') + 1), ratio);
      }
      rows.add(row);
    }
  }

  /** Adds our index beside each rival's, for results that all have one shape. */
  private void addIndexes(List<Result> results) {
    if (results.isEmpty()) {
      return;
    }
    Result result = results.get(0);
    List<Footprint> theirs =
        results.stream()
            .flatMap(each -> each.rivals().stream())
            .map(Result.Against::footprint)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    for (int i = 0; i < Math.max(1, theirs.size()); i++) {
      Footprint rival = theirs.isEmpty() ? null : theirs.get(i);
      rows.add(
          indexRow(
              Row.in(Table.SCORES, "Indexes on " + Machine.platform() + ":"), result, true, rival));
      switch (table) {
        case RANKING, SWEEPS -> {}
        case MERGED, LUCENE10, MILLION ->
            rows.add(indexRow(Row.in(table, "The indexes:"), result, i == 0, rival));
        default -> rows.add(indexRow(Row.in(Table.INDEXES), result, i == 0, rival));
      }
    }
  }

  private static Row indexRow(Row row, Result result, boolean withOurs, @Nullable Footprint rival) {
    UnaryOperator<String> ours = cell -> withOurs ? cell : "";
    Footprint own = result.footprint();
    return row.with("Values", ours.apply(result.data().workload().title() + segments(own)))
        .with("Documents", ours.apply(result.documents()))
        .with("Raw", ours.apply(Units.bytes((double) result.data().rawBytes())))
        .with("Our size", ours.apply(Units.bytes((double) own.bytes())))
        .with("Our build", ours.apply(Units.time((double) own.buildNanos())))
        .with("Rival's index", rival == null ? "" : rival.name() + segments(rival))
        .with("Its size", rival == null ? "" : Units.bytes((double) rival.bytes()))
        .with("Its build", rival == null ? "" : Units.time((double) rival.buildNanos()));
  }

  private static String segments(Footprint footprint) {
    return footprint.segments() > 1 ? ", " + footprint.segments() + " segments" : "";
  }
}
