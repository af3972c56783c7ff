package org.lucenemetric.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.lucenemetric.bench.harness.Machine;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.race.Races;
import org.lucenemetric.bench.race.Rival;
import org.lucenemetric.bench.report.Report;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Reads the command line, and starts a run or does one of its jobs. */
public final class Benchmark {
  private Benchmark() {}

  /** Exits with 0 if all went well, 1 if a job failed, and 2 on a bad option. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Options options = new Options();
    CommandLine parser = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
    try {
      parser.parseArgs(args);
      options.check();
    } catch (ParameterException | IllegalArgumentException e) {
      System.err.println("benchmark: " + e.getMessage());
      System.exit(2);
    }
    options.settings.publish |= options.fullRun();
    if (options.help) {
      parser.usage(System.out);
    } else if (options.list) {
      list();
    } else if (!options.job.isEmpty()) {
      work(options);
    } else {
      Run run = new Run(options, new Launcher(options.settings, List.of(args)));
      System.exit((options.writeDocs ? run.reportAgain() : run.measure()) ? 0 : 1);
    }
  }

  private static void list() {
    List<Row> rows = new ArrayList<>();
    for (Section section : Section.values()) {
      for (Race<?> race : Races.of(section.table)) {
        rows.add(
            Row.in(Table.SCORES)
                .with("Section", section.toString())
                .with("Race", race.name())
                .with("Workload", race.workload().name())
                .with(
                    "Rivals",
                    race.rivals().stream().map(Rival::title).collect(Collectors.joining("; "))));
      }
    }
    System.out.print(new Report(rows).text());
  }

  private static void work(Options options) throws IOException {
    Job job =
        options.jobs().stream().filter(j -> j.name().equals(options.job)).findAny().orElseThrow();
    try (Workbench bench = new Workbench(options.settings)) {
      bench.add(Machine.hardware(options.settings));
      bench.add(Machine.software());
      job.task().run(bench);
      Run.save(bench.rows(), job.figures(options.settings));
    }
  }
}
