package org.lucenemetric.bench.race;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Version;
import org.lucenemetric.bench.Platform;
import org.lucenemetric.bench.cost.Costs;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.harness.AnswerCheck;
import org.lucenemetric.bench.harness.Profiler;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Chart;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;

/** Runs a race, checks its answers, and writes its rows. */
public final class RaceRunner {
  private static final int SEGMENTS = 10;
  private static final double MAX_SEGMENTS_SLOWDOWN = 4;
  private static final double BUILD_TARGET = 5;
  private static final double PROFILE_NANOS = 3e9;

  /** Half the 7,400 calls of the best peer on Fashion-MNIST L1, ELKI's vantage-point tree. */
  private static final double MAX_PIVOT_CALLS = 3_700;

  private final Workbench bench;
  private final Platform platform;
  private final Set<String> segmentsTimed = new HashSet<>();

  private RaceRunner(Workbench bench, Platform platform) {
    this.bench = bench;
    this.platform = platform;
  }

  public static void measure(Workbench bench, List<Race<?>> races, Platform platform)
      throws IOException {
    RaceRunner runner = new RaceRunner(bench, platform);
    for (Race<?> race : races) {
      runner.race(race);
      // The second JDK searches the first one's Lucene 9 indexes, so it has no builds to report.
      if (race.name().equals("fashion-l2-hnsw") && platform != Platform.JDK) {
        runner.raceBuilds();
      }
    }
  }

  private <T> void race(Race<T> race) throws IOException {
    DataSet<T> data = bench.data(race.workload());
    Question question = race.question();
    List<T> queries = data.firstQueries(race.queries()).queries();
    List<IndexSearcher> searchers =
        new ArrayList<>(List.of(bench.indexes().ours(data, 1).searcher()));
    // Where several rivals get the same question, our ten segments need to answer it only once.
    if (platform == Platform.DEFAULT
        && !bench.options().oneSegment
        && segmentsTimed.add(race.title())) {
      searchers.add(bench.indexes().ours(data, SEGMENTS).searcher());
    }
    List<Side<T>> sides = new ArrayList<>();
    sides.add(new Side<>(race.rival().setup().prepare(bench, data), queries));
    double[] calls = new double[searchers.size()];
    for (int i = 0; i < calls.length; i++) {
      calls[i] = question.distanceCalls(searchers.get(i), data);
      sides.add(new Side<>(question.finder(searchers.get(i), data), queries));
    }

    double[] nanos = bench.stopwatch().time(sides);

    Side<T> ours = sides.get(1);
    AnswerCheck<T> answers = new AnswerCheck<>(data, question);
    String rival = race.rival().title();
    if (race.rival().exact()) {
      answers.checkEqual(sides.get(0), ours, "our index");
    } else {
      rival += String.format(Locale.ROOT, " (recall %.4f)", answers.recall(ours, sides.get(0)));
    }
    Result result = new Result(race.title(), rival, data.documents(), nanos[0], nanos[1]);
    report(result, Units.number(calls[0]), race.target(), race.isHeadline());
    if (searchers.size() > 1) {
      answers.checkEqual(ours, sides.get(2), "our index of ten segments");
      reportSegments(race, nanos[1], nanos[2], calls[1]);
    }
    if (race.name().equals("fashion-l1-vptree")) {
      bench.add(
          Costs.row(
              bench,
              "Fashion-MNIST L1, k=10: distance calls a query",
              "",
              calls[0],
              MAX_PIVOT_CALLS));
    }
    if (bench.options().jfr) {
      Profiler.run(
          bench.options(), race.name(), () -> ours.passes(PROFILE_NANOS * bench.options().effort));
    }
  }

  private void raceBuilds() throws IOException {
    DataSet<float[]> data = bench.data(Workloads.FASHION_L2);
    long theirs = Rivals.graph(bench, data).buildNanos();
    long ours = bench.indexes().ours(data, 1).buildNanos();
    Result result =
        new Result(
            data.workload().title() + ", build",
            "HNSW",
            data.documents(),
            (double) theirs,
            (double) ours);
    report(result, "", BUILD_TARGET, true);
  }

  private record Result(String title, String rival, String documents, double theirs, double ours) {
    double timesFaster() {
      return theirs / ours;
    }

    Row row(Table table, String caption) {
      return Row.in(table, caption)
          .with("Workload", title)
          .with("Documents", documents)
          .with("Rival", rival)
          .with("Its time", Units.time(theirs))
          .with("Our time", Units.time(ours))
          .with("Times faster", Units.number(timesFaster()));
    }
  }

  private void report(Result result, String calls, double target, boolean headline) {
    System.err.printf(
        "  %s: %s against %s for %s%n",
        result.title(), Units.time(result.ours()), Units.time(result.theirs()), result.rival());
    String what = result.title() + ", against " + result.rival();
    if (platform != Platform.DEFAULT) {
      // Targets are set for the default platform alone, but a loss anywhere is listed.
      String where = "Java " + Runtime.version().feature() + " and Lucene " + Version.LATEST;
      bench.judgeSpeed(what + ", on " + where, result.timesFaster(), 0);
      bench.add(
          result.row(platform == Platform.JDK ? Table.JDK : Table.LUCENE10, "On " + where + ":"));
      return;
    }
    bench.add(
        result
            .row(Table.RACES, "")
            .with("Target", target == 0 ? "" : Units.number(target))
            .with("Verdict", bench.judgeSpeed(what, result.timesFaster(), target))
            .with("Distance calls", calls));
    bench.add(Chart.bar(result.title(), result.rival(), result.timesFaster()));
    if (headline) {
      bench.add(result.row(Table.HEADLINE, ""));
    }
  }

  private void reportSegments(Race<?> race, double one, double ten, double calls) {
    String what = race.title() + ": time on ten segments over time on one";
    bench.add(
        Row.in(Table.SEGMENTS)
            .with("Workload", race.title())
            .with("One segment", Units.time(one))
            .with("Ten segments", Units.time(ten))
            .with("Ratio", Units.number(ten / one))
            .with("Verdict", bench.judgeCost(what, ten / one, MAX_SEGMENTS_SLOWDOWN))
            .with("Distance calls on ten", Units.number(calls)));
  }
}
