package org.lucenemetric.bench.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.harness.AnswerCheck;
import org.lucenemetric.bench.harness.Index;
import org.lucenemetric.bench.harness.Profiler;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.harness.Settings;
import org.lucenemetric.bench.harness.Side;
import org.lucenemetric.bench.harness.Stopwatch;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Table;

/** Runs races, and checks their answers. */
public final class RaceRunner {
  private static final double PROFILE_NANOS = 3e9;

  /** The points of a sweep run the same code, so they warm it up for one another. */
  private static final double SWEEP_EFFORT = 0.25;

  private final Workbench bench;
  private final Settings settings;
  private final @Nullable OtherBuild other;

  private RaceRunner(Workbench bench, @Nullable OtherBuild other) {
    this.bench = bench;
    this.settings = bench.settings();
    this.other = other;
  }

  /** Runs races on one workload, and adds their rows to a table; or only builds their indexes. */
  public static void run(Workbench bench, List<Race<?>> races, Table table) throws IOException {
    Path checkout = bench.settings().against;
    List<Result> results = new ArrayList<>();
    try (OtherBuild other = checkout == null ? null : new OtherBuild(checkout, bench.settings())) {
      RaceRunner runner = new RaceRunner(bench, other);
      for (Race<?> race : races) {
        double effort = table == Table.SWEEPS && !results.isEmpty() ? SWEEP_EFFORT : 1;
        runner.race(race, bench.stopwatch(effort)).ifPresent(results::add);
      }
    }
    if (!results.isEmpty()) {
      ResultRows.of(results, table).forEach(bench::add);
    }
  }

  private <T> Optional<Result> race(Race<T> race, Stopwatch stopwatch) throws IOException {
    DataSet<T> data = bench.data(race.workload()).firstQueries(race.queries());
    Index index = bench.indexes().ours(data, race.shape());
    List<Rival<T>> rivals = chosenRivals(race);
    List<Rival.Entry> entries = new ArrayList<>();
    for (Rival<T> rival : rivals) {
      entries.add(rival.setup().prepare(bench, data, race.shape()));
    }
    if (settings.prepare) {
      return Optional.empty();
    }

    Question<T> question = race.question();
    double calls = question.distanceCalls(index, data);
    Side ours = question.side(index, data);
    double[] nanos =
        stopwatch.time(
            Stream.concat(Stream.of(ours), entries.stream().map(Rival.Entry::side)).toList());

    AnswerCheck check = new AnswerCheck(race.name(), question.ranking(index.searcher(), data));
    List<Result.Against> against = new ArrayList<>();
    for (int i = 0; i < rivals.size(); i++) {
      Rival<T> rival = rivals.get(i);
      Side side = entries.get(i).side();
      if (rival.exact()) {
        check.checkEqual(side, ours, "our index, unlike " + rival.title() + ",");
      }
      double recall = rival.exact() ? 1 : check.recall(ours, side);
      against.add(new Result.Against(rival, nanos[i + 1], recall, entries.get(i).footprint()));
    }
    if (settings.jfr) {
      Profiler.run(settings, race.name(), () -> ours.passes(PROFILE_NANOS * settings.effort));
    }
    return Optional.of(
        new Result(race, data, nanos[0], ours.meanHits(), calls, index.footprint(), against));
  }

  private <T> List<Rival<T>> chosenRivals(Race<T> race) {
    List<Rival<T>> chosen = new ArrayList<>();
    for (Rival<T> rival : race.rivals()) {
      String title = rival.title().toLowerCase(Locale.ROOT);
      if (settings.rivals.isEmpty()
          || rival.equals(race.firstExactRival())
          || settings.rivals.stream().anyMatch(t -> title.contains(t.toLowerCase(Locale.ROOT)))) {
        chosen.add(rival);
      }
    }
    if (other != null) {
      chosen.add(other.rival(race));
    }
    return chosen;
  }
}
