package org.lucenemetric.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.lucenemetric.bench.cost.Costs;
import org.lucenemetric.bench.cost.Duplicates;
import org.lucenemetric.bench.cost.Growth;
import org.lucenemetric.bench.cost.Kernels;
import org.lucenemetric.bench.cost.Layouts;
import org.lucenemetric.bench.cost.Throughput;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.race.RaceRunner;
import org.lucenemetric.bench.race.Races;

/** The parts of the benchmark, in the order that they run. */
enum Section {
  // First, as it always builds, and the others can then use its indexes.
  GROWTH,
  RACES,
  COSTS,
  THROUGHPUT,
  DUPLICATES,
  LAYOUTS,
  JDK,
  LUCENE10,
  KERNELS;

  List<Job> jobs(Options options) {
    return switch (this) {
      case GROWTH -> each(Races.SELECTIVE, race -> bench -> Growth.measure(bench, race));
      case RACES -> races(options, Platform.DEFAULT);
      case COSTS -> each(Races.SELECTIVE, race -> bench -> Costs.measure(bench, race));
      case THROUGHPUT -> each(Races.SELECTIVE, race -> bench -> Throughput.measure(bench, race));
      case DUPLICATES ->
          List.of(new Job(this, Workloads.IMAGE_HASHES, Platform.DEFAULT, Duplicates::measure));
      case LAYOUTS -> each(Layouts.RACES, race -> bench -> Layouts.measure(bench, race));
      case JDK -> races(options, Platform.JDK);
      case LUCENE10 -> races(options, Platform.LUCENE10);
      case KERNELS -> List.of(new Job(this, null, Platform.DEFAULT, Kernels::measure));
    };
  }

  private List<Job> each(List<Race<?>> races, Function<Race<?>, Job.Task> task) {
    return races.stream()
        .map(race -> new Job(this, race.workload(), Platform.DEFAULT, task.apply(race)))
        .toList();
  }

  private List<Job> races(Options options, Platform platform) {
    // Other platforms run the headline races, unless some are asked for by name.
    boolean headlinesOnly = platform != Platform.DEFAULT && options.races.isEmpty();
    Map<Workload<?>, List<Race<?>>> chosen = new LinkedHashMap<>();
    for (Race<?> race : Races.ALL) {
      if (headlinesOnly ? race.isHeadline() : options.wants(race)) {
        chosen.computeIfAbsent(race.workload(), workload -> new ArrayList<>()).add(race);
      }
    }
    List<Job> jobs = new ArrayList<>();
    chosen.forEach(
        (workload, races) ->
            jobs.add(
                new Job(
                    this,
                    workload,
                    platform,
                    bench -> RaceRunner.measure(bench, races, platform))));
    return jobs;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
