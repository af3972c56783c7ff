package org.lucenemetric.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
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
import org.lucenemetric.bench.tool.ToolRace;
import org.lucenemetric.bench.tool.ToolRaces;

/**
 * The parts of the benchmark, in the order that they run: first those of the chart, then the others
 * that the docs show, and last those that are only printed.
 */
enum Section {
  TEXTS(Table.TEXTS),
  VECTORS(Table.VECTORS),
  SETS(Table.SETS),
  PLACES(Table.PLACES),
  OWN(Table.OWN),
  TYPOS(Table.TYPOS),
  TOOLS(Table.TOOLS),
  LUCENE10(Table.LUCENE10),
  DUPLICATES(Table.DUPLICATES),
  MERGED(Table.MERGED),
  RANKING(Table.RANKING),
  BATCHES(Table.BATCHES),
  SWEEPS(Table.SWEEPS),
  LAYOUTS(Table.LAYOUTS),
  COLD(Table.COLD),
  SIZES(Table.SIZES),
  COSTS(Table.COSTS),
  KERNELS(Table.KERNELS),
  /** Runs only if it is asked for, as HNSW's graph takes half as long as all the rest. */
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
      case TOOLS -> Stream.concat(tools(false), tools(true)).toList();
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

  private Stream<Job> tools(boolean onLucene10) {
    List<ToolRace<?>> races =
        ToolRaces.ALL.stream().filter(race -> !onLucene10 || race.target10() > 0).toList();
    return races.stream()
        .<Workload<?>>map(ToolRace::workload)
        .distinct()
        .map(
            workload -> {
              Job.Task task =
                  bench -> {
                    for (ToolRace<?> race : races) {
                      if (race.workload().equals(workload)) {
                        race.measure(bench);
                      }
                    }
                  };
              return new Job(this, workload, task, onLucene10);
            });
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
