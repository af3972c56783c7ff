package org.lucenemetric.bench.report;

import org.apache.lucene.util.Version;

/**
 * How one race went against one rival. The headline table and the chart are made of these.
 *
 * @param lucene the major version of Lucene that we ran on
 * @param nanos our time for a query, or for the whole of a search for all pairs
 * @param rivalNanos the rival's time for the same
 */
public record Standing(
    String race,
    int lucene,
    int documents,
    double nanos,
    String rival,
    double rivalNanos,
    Kind kind) {
  /** Where a rival comes from. */
  public enum Kind {
    /** It searches a Lucene index. */
    LUCENE,
    /** It is a tool for this one job, or tuned code on the heap. */
    SPECIALIST
  }

  /** Creates a standing on the Lucene of this JVM. */
  public Standing(
      String race, int documents, double nanos, String rival, double rivalNanos, Kind kind) {
    this(race, Version.LATEST.major, documents, nanos, rival, rivalNanos, kind);
  }

  /** Returns the rival's time over ours. */
  public double timesFaster() {
    return rivalNanos / nanos;
  }

  /** Returns the ratio and the rival, as the docs show them. */
  public String cell() {
    return Units.ratio(timesFaster()) + " " + rival;
  }

  /**
   * Returns what only the terminal shows: both times, and whether the target is met.
   *
   * @param target how many times faster we aim to be; 0 where we have no aim
   */
  public Row score(String group, double target) {
    return Row.in(Table.SCORES, group + " on Lucene " + lucene + ":")
        .with("Race", race)
        .with("Rival", rival)
        .with("Its time", Units.time(rivalNanos))
        .with("Our time", Units.time(nanos))
        .with("Times faster", Units.number(timesFaster()))
        .with("Target", target == 0 ? "" : Units.number(target))
        .with("Verdict", target == 0 ? "" : timesFaster() >= target ? "met" : "MISSED");
  }

  /** Returns the row in which a worker hands this on. */
  public Row toRow() {
    return Row.in(Table.STANDINGS)
        .with("race", race)
        .with("lucene", Integer.toString(lucene))
        .with("documents", Integer.toString(documents))
        .with("nanos", Double.toString(nanos))
        .with("rival", rival)
        .with("rivalNanos", Double.toString(rivalNanos))
        .with("kind", kind.name());
  }

  static Standing of(Row row) {
    return new Standing(
        row.cell("race"),
        Integer.parseInt(row.cell("lucene")),
        Integer.parseInt(row.cell("documents")),
        Double.parseDouble(row.cell("nanos")),
        row.cell("rival"),
        Double.parseDouble(row.cell("rivalNanos")),
        Kind.valueOf(row.cell("kind")));
  }
}
