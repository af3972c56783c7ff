package org.lucenemetric.bench.race;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.util.Version;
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
  /** An approximate rival counts in the chart only if it finds this share of the neighbours. */
  private static final double USEFUL_RECALL = 0.95;

  /** The workloads whose indexes the docs show: one or two of each kind of value. */
  private static final Set<String> SHOWN_INDEXES =
      Set.of(
          "words",
          "titles",
          "dna",
          "glosses",
          "fashion-l2",
          "image-hashes",
          "long-hashes",
          "molecules",
          "word-sets",
          "cities",
          "embeddings-100k");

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

  /** Adds a row for every rival, for the terminal and for the chart. */
  private void addScores(Result result) {
    for (Result.Against rival : result.rivals()) {
      Standing standing = result.standing(rival);
      rows.add(
          standing
              .score("Races", rival.rival().target())
              .with("Hits", Units.number(result.hits()))
              .with("Distance calls", Units.number(result.distanceCalls())));
      if (rival.recall() >= USEFUL_RECALL) {
        rows.add(standing.toRow());
      }
    }
  }

  private void addRace(Result result) {
    rows.add(
        Row.in(table, table == Table.SIZES ? "On " + Machine.platform() + ":" : "")
            .with("Search", result.race().title() + (table == Table.MERGED ? "" : shape(result)))
            .with("Documents", result.documents())
            .with("Our time", Units.time(result.nanos()))
            .with("Against Lucene", against(result, Standing.Kind.LUCENE))
            .with("Against a specialist", against(result, Standing.Kind.SPECIALIST)));
  }

  /** Returns the ratio to the fastest exact rival of a kind, and to HNSW at each recall. */
  private static String against(Result result, Standing.Kind kind) {
    List<Result.Against> rivals =
        result.rivals().stream().filter(each -> each.rival().kind() == kind).toList();
    List<String> parts = new ArrayList<>();
    rivals.stream()
        .filter(each -> each.rival().exact())
        .min(Comparator.comparingDouble(Result.Against::nanos))
        .ifPresent(fastest -> parts.add(result.standing(fastest).cell()));
    String graphs =
        rivals.stream()
            .filter(each -> !each.rival().exact())
            .map(each -> Units.ratio(result.timesFaster(each)) + " at " + each.recallText())
            .collect(Collectors.joining(", "));
    if (!graphs.isEmpty()) {
      parts.add("HNSW: " + graphs);
    }
    return String.join("; ", parts);
  }

  private static String shape(Result result) {
    return result.race().shape() == IndexShape.MERGED ? ", merged" : "";
  }

  /** Adds the two ends of a sweep, and the last point up to which no rival is faster. */
  private void addSweep(List<Result> points) {
    String ahead = "-";
    for (Result point : points) {
      if (leastRatio(point) < 1) {
        break;
      }
      ahead = point.race().question().title();
    }
    rows.add(
        Row.in(Table.SWEEPS)
            .with("Values", points.get(0).data().workload().title())
            .with("Narrowest", sweepPoint(points.get(0)))
            .with("Ahead as far as", ahead)
            .with("Widest", sweepPoint(points.get(points.size() - 1))));
  }

  private static String sweepPoint(Result point) {
    return point.race().question().title() + ": " + Units.ratio(leastRatio(point));
  }

  private static double leastRatio(Result result) {
    return result.rivals().stream().mapToDouble(result::timesFaster).min().orElseThrow();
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
    Row printed = Row.in(Table.SCORES, "Indexes on " + Machine.platform() + ":");
    theirs.forEach(rival -> rows.add(indexRow(printed, result, rival)));
    if (theirs.isEmpty()) {
      rows.add(indexRow(printed, result, null));
    }
    if (isIndexShown(result)) {
      rows.add(indexRow(Row.in(Table.INDEXES), result, theirs.isEmpty() ? null : theirs.get(0)));
    }
  }

  /** The docs show a workload's index once, and again only where it meets another HNSW graph. */
  private boolean isIndexShown(Result result) {
    return SHOWN_INDEXES.contains(result.data().workload().name())
        && switch (table) {
          case TEXTS, VECTORS, SETS, PLACES -> true;
          default -> result.rivals().stream().anyMatch(each -> !each.rival().exact());
        };
  }

  private static Row indexRow(Row row, Result result, @Nullable Footprint rival) {
    String line = Version.LATEST.major == 9 ? "" : ", Lucene " + Version.LATEST.major;
    return row.with("Values", result.data().workload().title() + shape(result) + line)
        .with("Raw", Units.bytes((double) result.data().rawBytes()))
        .with("Our size", Units.bytes((double) result.footprint().bytes()))
        .with("Our build", Units.time((double) result.footprint().buildNanos()))
        .with(
            "The rival's",
            rival == null
                ? ""
                : rival.name()
                    + ": "
                    + Units.bytes((double) rival.bytes())
                    + ", "
                    + Units.time((double) rival.buildNanos()));
  }
}
