package org.lucenemetric.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.race.Races;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line. Each worker is given it again, with the hidden options added. */
@Command(
    name = "benchmark",
    sortOptions = false,
    description = {
      "Races lucene-metric against its rivals, then rewrites the tables and the chart in the docs.",
      "A partial or reduced run only prints. See docs/performance.md."
    })
public final class Options {
  /** The checkout, which bin/benchmark names. */
  public final Path root = Path.of(System.getProperty("benchmark.root", "."));

  @Option(
      names = {"-s", "--section"},
      split = ",",
      paramLabel = "NAME",
      description = "Run only these of: ${COMPLETION-CANDIDATES}.")
  public List<Section> sections = new ArrayList<>();

  @Option(
      names = {"-r", "--race"},
      split = ",",
      paramLabel = "NAME",
      description = "Run only these races; 'words' stands for every 'words-...'.")
  public List<String> races = new ArrayList<>();

  @Option(
      names = {"-w", "--workload"},
      split = ",",
      paramLabel = "NAME",
      description = "Run only on these workloads, in any section.")
  public List<String> workloads = new ArrayList<>();

  @Option(names = "--list", description = "List the races and workloads.")
  public boolean list;

  @Option(names = "--data", paramLabel = "DIR", description = "Default: ../shared/data.")
  public Path data = root.resolve("../shared/data").normalize();

  @Option(
      names = "--fashion",
      paramLabel = "DIR",
      description = "Fashion-MNIST's files. Default: ${DEFAULT-VALUE}.")
  public Path fashion = Path.of("/usr/share/datasets/fashion-mnist");

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps indexes and figures between runs. Default: benchmarks/work.")
  public Path work = root.resolve("benchmarks/work");

  @Option(
      names = "--rebuild",
      description = "Build our indexes anew, as a full run does. Needed after changing a builder.")
  public boolean rebuild;

  @Option(names = "--rebuild-rivals", description = "Build the rivals' indexes anew.")
  public boolean rebuildRivals;

  @Option(
      names = "--scale",
      paramLabel = "SHARE",
      description = "Use this share of each data set, from 0.001 to 1.")
  public double scale = 1;

  @Option(
      names = "--effort",
      paramLabel = "FACTOR",
      description = "Multiply the time spent on warming up and on each round.")
  public double effort = 1;

  @Option(names = "--one-segment", description = "Leave out the races on ten segments.")
  public boolean oneSegment;

  @Option(
      names = "--jfr",
      description = "Record our side of each race, and each of our builds; print the hot methods.")
  public boolean jfr;

  @Option(
      names = "--jdk",
      paramLabel = "DIR",
      defaultValue = "${env:BENCHMARK_JDK}",
      description = "A JDK 21 or later, for jdk, lucene10 and kernels. Default: $BENCHMARK_JDK.")
  public @Nullable Path jdk;

  @Option(
      names = {"-J", "--jvm-option"},
      paramLabel = "OPTION",
      description = "Give an option to the measuring JVMs.")
  public List<String> jvmOptions = new ArrayList<>();

  @Option(
      names = "--publish",
      description = "Measure nothing; write the docs from the latest figures in the work folder.")
  public boolean publish;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  public boolean help;

  @Option(names = "--job", hidden = true)
  public String job = "";

  /** When the whole run began: an index built since then is new enough for a rebuild. */
  @Option(names = "--started", hidden = true)
  public long started = System.currentTimeMillis();

  public boolean wants(Section section) {
    if (sections.isEmpty()) {
      return races.isEmpty() || section == Section.RACES;
    }
    return sections.contains(section);
  }

  public boolean wants(Race<?> race) {
    return races.isEmpty() || races.stream().anyMatch(race::answersTo);
  }

  public boolean wants(@Nullable Workload<?> workload) {
    return workloads.isEmpty() || (workload != null && workloads.contains(workload.name()));
  }

  /** Returns whether each job that runs is run whole, so that its figures are fit to publish. */
  public boolean wholeJobs() {
    return races.isEmpty() && !oneSegment && !jfr && jvmOptions.isEmpty();
  }

  public boolean fullRun() {
    return wholeJobs() && sections.isEmpty() && workloads.isEmpty() && scale == 1 && effort >= 1;
  }

  /** Returns the file of a job's latest rows. */
  public Path figures(Job of) {
    return work.resolve(wholeJobs() ? "figures-" + scale : "figures-partial")
        .resolve(of.name() + ".tsv");
  }

  /** Throws an {@link IllegalArgumentException} that names the first bad option. */
  public void check() {
    if (!(scale >= 0.001 && scale <= 1)) {
      throw new IllegalArgumentException("--scale must be from 0.001 to 1, but is " + scale);
    }
    if (!(effort > 0 && effort <= 100)) {
      throw new IllegalArgumentException("--effort must be over 0 and up to 100, but is " + effort);
    }
    if (publish && !(wholeJobs() && sections.isEmpty() && workloads.isEmpty())) {
      throw new IllegalArgumentException("--publish measures nothing, so it takes no selection");
    }
    for (String name : races) {
      if (Races.ALL.stream().noneMatch(race -> race.answersTo(name))) {
        throw new IllegalArgumentException("no race is named '" + name + "'; see --list");
      }
    }
    for (String name : workloads) {
      if (Races.ALL.stream().noneMatch(race -> race.workload().name().equals(name))) {
        throw new IllegalArgumentException("no workload is named '" + name + "'; see --list");
      }
    }
    if (jdk != null && !Files.isExecutable(jdk.resolve("bin/java"))) {
      throw new IllegalArgumentException(
          "--jdk must be a JDK's folder, but " + jdk + " has no bin/java");
    }
  }
}
