package org.lucenemetric.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.harness.Settings;
import org.lucenemetric.bench.harness.Workbench;

/**
 * What one JVM measures: one section's share of one workload, if the section has workloads.
 *
 * @param repeat whether this repeats on Lucene 10 what another job of the section does
 */
record Job(Section section, @Nullable Workload<?> workload, Task task, boolean repeat) {
  Job(Section section, @Nullable Workload<?> workload, Task task) {
    this(section, workload, task, false);
  }

  /** The measuring itself, which adds its rows to the workbench. */
  interface Task {
    void run(Workbench bench) throws IOException;
  }

  String name() {
    return section + (repeat ? ".lucene10" : "") + (workload == null ? "" : "." + workload.name());
  }

  private boolean needsLucene10() {
    return repeat || section == Section.LUCENE10;
  }

  /** Generated embeddings and cold reads meet HNSW at its best, if a JDK for that is at hand. */
  boolean onLucene10(Settings settings) {
    return switch (section) {
      case SIZES, MILLION, COLD -> settings.jdk != null;
      default -> needsLucene10();
    };
  }

  /** Returns why this job cannot run here, if it cannot. */
  Optional<String> obstacle(Settings settings) {
    if (needsLucene10() && settings.jdk == null) {
      return Optional.of("no second JDK was given by --jdk or BENCHMARK_JDK");
    }
    return workload == null
        ? Optional.empty()
        : workload.source().missing(settings.data).map(f -> f.getFileName() + " was not found");
  }

  /** Returns the file of this job's latest rows. Only a publishing run's can reach the docs. */
  Path figures(Settings settings) {
    return settings
        .work
        .resolve(settings.publish ? "published" : "printed")
        .resolve(name() + ".tsv");
  }
}
