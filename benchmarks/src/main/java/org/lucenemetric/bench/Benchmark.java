package org.lucenemetric.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lucenemetric.bench.harness.Machine;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.race.Races;
import org.lucenemetric.bench.report.Report;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Runs each job in a JVM of its own, one after another, and reports their rows. */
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
    if (options.help) {
      parser.usage(System.out);
    } else if (options.list) {
      System.out.print(new Report(Races.ALL.stream().map(Race::listing).toList()).text());
    } else if (!options.job.isEmpty()) {
      work(options);
    } else if (!run(options, new Launcher(options, List.of(args)))) {
      System.exit(1);
    }
  }

  private static List<Job> jobs(Options options) {
    return Arrays.stream(Section.values())
        .filter(options::wants)
        .flatMap(section -> section.jobs(options).stream())
        .filter(job -> options.wants(job.workload()))
        .toList();
  }

  private static void work(Options options) throws IOException {
    Job job =
        jobs(options).stream().filter(j -> j.name().equals(options.job)).findAny().orElseThrow();
    try (Workbench bench = new Workbench(options)) {
      bench.add(Machine.software());
      job.task().run(bench);
      Path file = options.figures(job);
      Files.createDirectories(file.getParent());
      Files.write(file, bench.rows().stream().map(Row::toLine).toList());
    }
  }

  private static boolean run(Options options, Launcher launcher)
      throws IOException, InterruptedException {
    List<Job> jobs = jobs(options);
    if (jobs.isEmpty()) {
      System.err.println(
          "benchmark: the chosen sections have none of the chosen races or workloads");
      return false;
    }
    List<Row> rows = new ArrayList<>(List.of(Machine.hardware(options)));
    List<String> failed = new ArrayList<>();
    int measured = 0;
    for (Job job : jobs) {
      Path figures = options.figures(job);
      String obstacle = job.obstacle(options);
      if (!options.publish) {
        Files.deleteIfExists(figures);
        if (obstacle == null) {
          long seconds = (System.currentTimeMillis() - options.started) / 1000;
          System.err.printf("[%d:%02d] %s%n", seconds / 60, seconds % 60, job.name());
          if (!launcher.run(job)) {
            failed.add(job.name());
          }
        }
      }
      if (Files.exists(figures)) {
        measured++;
        Files.readAllLines(figures).forEach(line -> rows.add(Row.parse(line)));
      } else {
        String why = obstacle != null ? obstacle : "it failed or was not run";
        rows.add(Row.in(Table.SKIPPED).with("Job", job.name()).with("Why", why));
      }
    }
    Report report = new Report(rows);
    System.out.print(report.text());
    if (!failed.isEmpty()) {
      System.err.println("\nbenchmark: failed, so the docs are unchanged: " + failed);
    } else if (options.publish && measured == 0) {
      System.err.println("\nbenchmark: " + options.work + " holds no figures to publish");
      return false;
    } else if (options.publish || options.fullRun()) {
      report.publish(options.root);
      System.err.println("\nWrote the tables and the chart to the docs.");
    }
    return failed.isEmpty();
  }
}
