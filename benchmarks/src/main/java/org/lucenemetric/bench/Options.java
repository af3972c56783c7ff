package org.lucenemetric.bench;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.harness.Settings;
import org.lucenemetric.bench.race.OtherBuild;
import org.lucenemetric.bench.race.Race;
import org.lucenemetric.bench.race.Races;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command line. Each worker is given it again, with the name of its job. */
@Command(
    name = "benchmark",
    sortOptions = false,
    description = {
      "Races lucene-metric against its rivals, and writes the tables and the chart in the docs.",
      "A partial or reduced run only prints, and keeps its indexes. See benchmarks/README.md."
    })
final class Options {
  @Option(
      names = {"-s", "--section"},
      split = ",",
      paramLabel = "NAME",
      description = "Run only these of: ${COMPLETION-CANDIDATES}.")
  List<Section> sections = new ArrayList<>();

  @Option(
      names = {"-r", "--race"},
      split = ",",
      paramLabel = "NAME",
      description = "Run only these races; 'words' stands for every 'words-...'.")
  List<String> races = new ArrayList<>();

  @Option(
      names = {"-w", "--workload"},
      split = ",",
      paramLabel = "NAME",
      description = "Run only on these workloads, in any section.")
  List<String> workloads = new ArrayList<>();

  @Option(names = "--list", description = "List the races.")
  boolean list;

  @Option(
      names = "--rebuild",
      description = "Drop our kept indexes of the chosen workloads, as after a change of format.")
  boolean rebuild;

  @Mixin Settings settings = new Settings();

  @Option(
      names = "--write-docs",
      description = "Measure nothing; print the figures last published, and write the docs again.")
  boolean writeDocs;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--job", hidden = true)
  String job = "";

  /** Returns the chosen jobs, in order. */
  List<Job> jobs() {
    return Arrays.stream(Section.values())
        .filter(this::wants)
        .flatMap(section -> section.jobs(this).stream())
        .filter(each -> wants(each.workload()))
        .toList();
  }

  private boolean wants(Section section) {
    if ((settings.prepare || !races.isEmpty()) && !section.hasRaces()) {
      return false;
    }
    if (!sections.isEmpty()) {
      return sections.contains(section);
    }
    return switch (section) {
      case LUCENE10 -> races.isEmpty();
      case MILLION -> !races.isEmpty() || !workloads.isEmpty();
      default -> true;
    };
  }

  boolean wants(Race<?> race) {
    return races.isEmpty() || races.stream().anyMatch(race::answersTo);
  }

  private boolean wants(@Nullable Workload<?> workload) {
    return workloads.isEmpty() || (workload != null && workloads.contains(workload.name()));
  }

  /** Returns whether each job that runs is run whole, so that its figures are fit to publish. */
  private boolean wholeJobs() {
    return races.isEmpty()
        && settings.rivals.isEmpty()
        && settings.jvmOptions.isEmpty()
        && settings.against == null
        && !settings.prepare
        && !settings.jfr;
  }

  boolean fullRun() {
    return wholeJobs()
        && sections.isEmpty()
        && workloads.isEmpty()
        && settings.data.scale == 1
        && settings.effort >= 1;
  }

  /** Throws an {@link IllegalArgumentException} that names the first bad option. */
  void check() {
    double scale = settings.data.scale;
    require(scale >= 0.001 && scale <= 1, "--scale must be from 0.001 to 1, but is " + scale);
    require(
        settings.effort > 0 && settings.effort <= 100,
        "--effort must be over 0 and up to 100, but is " + settings.effort);
    require(
        !settings.publish || wholeJobs(),
        "--publish runs whole jobs as they are, so it takes none of --race, --rival, --against,"
            + " --prepare, --jfr and --jvm-option");
    require(!writeDocs || fullRun(), "--write-docs measures nothing, so it takes no selection");
    List<Race<?>> all = Races.all();
    for (String name : races) {
      require(
          all.stream().anyMatch(race -> race.answersTo(name)),
          "no race is named '" + name + "'; see --list");
    }
    for (String name : workloads) {
      require(
          Arrays.stream(Section.values())
              .flatMap(section -> section.jobs(new Options()).stream())
              .anyMatch(each -> each.name().endsWith("." + name)),
          "no workload is named '" + name + "'; see --list");
    }
    require(
        settings.jdk == null || Files.isExecutable(settings.jdk.resolve("bin/java")),
        "--jdk must be a JDK's folder, but " + settings.jdk + " has no bin/java");
    require(!jobs().isEmpty(), "the chosen sections have none of the chosen races or workloads");
    if (settings.against != null) {
      for (Job each : jobs()) {
        OtherBuild.classes(settings.against, each.onLucene10(settings) ? 10 : 9);
      }
    }
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
