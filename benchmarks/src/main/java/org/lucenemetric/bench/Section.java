package org.lucenemetric.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.lucenemetric.bench.cost.Batches;
import org.lucenemetric.bench.cost.ColdReads;
import org.lucenemetric.bench.cost.Costs;
import org.lucenemetric.bench.cost.DuplicateGrowth;
import org.lucenemetric.bench.cost.Duplicates;
import org.lucenemetric.bench.cost.Kernels;
import org.lucenemetric.bench.cost.Layouts;
import org.lucenemetric.bench.cost.Linking;
import org.lucenemetric.bench.cost.Typos;
import org.lucenemetric.bench.data.GeneratedPeople;
import org.lucenemetric.bench.data.HardWorkloads;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.race.RaceRunner;
import org.lucenemetric.bench.race.Races;
import org.lucenemetric.bench.report.Table;

/** The parts of the benchmark, in the order that they run: the most telling first. */
enum Section {
  TEXTS(Table.TEXTS),
  VECTORS(Table.VECTORS),
  SETS(Table.SETS),
  PLACES(Table.PLACES),
  OWN(Table.OWN),
  RANKING(Table.RANKING),
  LUCENE10(Table.LUCENE10),
  MERGED(Table.MERGED),
  TYPOS(Table.TYPOS),
  DUPLICATES(Table.DUPLICATES),
  BATCHES(Table.BATCHES),
  SWEEPS(Table.SWEEPS),
  LAYOUTS(Table.LAYOUTS),
  COSTS(Table.COSTS),
  COLD(Table.COLD),
  KERNELS(Table.KERNELS),
  MILLION(Table.MILLION);

  final Table table;

  Section(Table table) {
    this.table = table;
  }

  boolean hasRaces() {
    return !Races.of(table).isEmpty();
  }

  List<Job> jobs(Options options) {
    return switch (this) {
      case DUPLICATES ->
          List.of(
              new Job(this, Workloads.IMAGE_HASHES, Duplicates::images),
              new Job(this, Workloads.CITIES, Duplicates::cities),
              new Job(this, HardWorkloads.COPIES, Duplicates::copies),
              new Job(this, HardWorkloads.STRANGERS, DuplicateGrowth::records),
              new Job(this, Workloads.GLOSSES, DuplicateGrowth::embeddings),
              new Job(this, Workloads.PEOPLE, Duplicates::people),
              new Job(this, GeneratedPeople.WORKLOAD, Linking::measure));
      case TYPOS -> List.of(new Job(this, Workloads.TYPOS, Typos::measure));
      case BATCHES ->
          List.of(
              new Job(this, Workloads.GLOSSES, Batches::embeddings),
              new Job(this, Workloads.LONG_HASHES, Batches::codes),
              new Job(this, HardWorkloads.STRANGERS, Batches::strangers),
              new Job(this, Batches.LARGE_SEGMENT, Batches::threads));
      case LAYOUTS -> each(Races.FOR_LAYOUTS, race -> bench -> Layouts.measure(bench, race));
      case COSTS -> each(Races.SELECTIVE, race -> bench -> Costs.measure(bench, race));
      case COLD ->
          List.of(
              new Job(this, Workloads.WORDS, ColdReads::words),
              new Job(this, Workloads.GLOSSES, ColdReads::embeddings));
      case KERNELS -> List.of(new Job(this, null, Kernels::measure));
      default -> races(options);
    };
  }

  private List<Job> each(List<Race<?>> races, Function<Race<?>, Job.Task> task) {
    return races.stream().map(race -> new Job(this, race.workload(), task.apply(race))).toList();
  }

  private List<Job> races(Options options) {
    // Any race can be run on Lucene 10, if it is asked for by name.
    boolean anyRace = this == LUCENE10 && !options.races.isEmpty();
    Map<Workload<?>, List<Race<?>>> chosen = new LinkedHashMap<>();
    for (Race<?> race : anyRace ? Races.all() : Races.of(table)) {
      if (options.wants(race)) {
        chosen.computeIfAbsent(race.workload(), workload -> new ArrayList<>()).add(race);
      }
    }
    List<Job> jobs = new ArrayList<>();
    chosen.forEach(
        (workload, races) ->
            jobs.add(new Job(this, workload, bench -> RaceRunner.run(bench, races, table))));
    return jobs;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
