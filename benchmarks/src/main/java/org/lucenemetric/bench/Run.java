package org.lucenemetric.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.bench.data.DataOptions;
import org.lucenemetric.bench.harness.Settings;
import org.lucenemetric.bench.report.Report;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;

/** Runs each chosen job in a JVM of its own, one after another, and reports their rows. */
final class Run {
  private final Options options;
  private final Settings settings;
  private final Launcher launcher;
  private final long started = System.nanoTime();

  Run(Options options, Launcher launcher) {
    this.options = options;
    this.settings = options.settings;
    this.launcher = launcher;
  }

  /** Returns whether every job that could run succeeded. */
  boolean measure() throws IOException, InterruptedException {
    List<Job> jobs = options.jobs();
    forgetEarlierRuns(jobs);
    List<String> failed = new ArrayList<>();
    for (Job job : jobs) {
      Optional<String> whyNot = job.obstacle(settings);
      if (whyNot.isEmpty()) {
        progress(job.name());
        if (!launcher.run(job)) {
          failed.add(job.name());
          whyNot = Optional.of("it failed");
        }
      }
      if (whyNot.isPresent()) {
        Row row = Row.in(Table.SKIPPED).with("Job", job.name()).with("Why", whyNot.get());
        save(List.of(row), job.figures(settings));
      }
      // After every job, so that a run that is cut short still leaves its figures.
      if (settings.publish) {
        writeDocs();
      }
    }
    if (settings.publish) {
      IOUtils.rm(settings.freshIndexes());
    }
    Stream<Row> shown =
        rows(jobs).stream().filter(row -> !settings.prepare || row.table() == Table.SKIPPED);
    System.out.print(new Report(shown.toList()).text());
    progress(settings.publish ? "wrote the tables and the chart to the docs" : "done");
    if (!failed.isEmpty()) {
      System.err.println("benchmark: these jobs failed: " + failed);
    }
    return failed.isEmpty();
  }

  private void forgetEarlierRuns(List<Job> jobs) throws IOException {
    if (settings.publish) {
      IOUtils.rm(settings.freshIndexes());
    }
    for (Job job : jobs) {
      Files.deleteIfExists(job.figures(settings));
      if (options.rebuild && job.workload() != null) {
        IOUtils.rm(settings.keptIndexes(job.workload()));
      }
    }
  }

  /** Prints and writes the figures last published, and returns whether there are any. */
  boolean reportAgain() throws IOException {
    List<Row> rows = rows(options.jobs());
    if (rows.isEmpty()) {
      System.err.println("benchmark: " + settings.work + " holds no published figures");
      return false;
    }
    System.out.print(new Report(rows).text());
    writeDocs();
    return true;
  }

  /** Writes the latest published figures of every job, chosen for this run or not. */
  private void writeDocs() throws IOException {
    new Report(rows(new Options().jobs())).publish(DataOptions.ROOT);
  }

  static void save(List<Row> rows, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, rows.stream().map(Row::toLine).toList());
  }

  private List<Row> rows(List<Job> jobs) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Job job : jobs) {
      if (Files.exists(job.figures(settings))) {
        Files.readAllLines(job.figures(settings)).forEach(line -> rows.add(Row.parse(line)));
      }
    }
    return rows;
  }

  private void progress(String what) {
    long seconds = (System.nanoTime() - started) / 1_000_000_000;
    System.err.printf(Locale.ROOT, "[%d:%02d] %s%n", seconds / 60, seconds % 60, what);
  }
}
