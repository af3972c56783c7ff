package org.lucenemetric.bench.race;

import java.io.IOException;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.rival.Finder;

/**
 * One question on one workload, put to us and to a rival.
 *
 * @param target how many times faster we aim to be; 0 for a race that is only reported
 * @param queries how many of the workload's queries both sides are timed on
 */
public record Race<T>(
    String name,
    Workload<T> workload,
    Question question,
    Rival<T> rival,
    double target,
    int queries) {

  /**
   * The other side.
   *
   * @param exact whether its answers must equal ours; if not, its recall is reported
   */
  public record Rival<T>(String title, boolean exact, Setup<T> setup) {
    public Rival(String title, Setup<T> setup) {
      this(title, true, setup);
    }
  }

  /** Builds or opens what a rival searches. */
  public interface Setup<T> {
    Finder<T> prepare(Workbench bench, DataSet<T> data) throws IOException;
  }

  public String title() {
    return workload.title() + ", " + question.title();
  }

  public boolean answersTo(String wanted) {
    return name.equals(wanted) || name.startsWith(wanted + "-");
  }

  public boolean isHeadline() {
    return Races.HEADLINES.contains(name);
  }

  public Row listing() {
    return Row.in(Table.RACES)
        .with("Race", name)
        .with("Workload", workload.name())
        .with("Question", question.title())
        .with("Rival", rival.title());
  }
}
