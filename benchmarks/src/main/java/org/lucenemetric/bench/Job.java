package org.lucenemetric.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.harness.Settings;
import org.lucenemetric.bench.harness.Workbench;

/** What one JVM measures: one section's share of one workload, if the section has workloads. */
record Job(Section section, @Nullable Workload<?> workload, Task task) {

  /** The measuring itself, which adds its rows to the workbench. */
  interface Task {
    void run(Workbench bench) throws IOException;
  }

  String name() {
    return workload == null ? section.toString() : section + "." + workload.name();
  }

  /** The million vectors and the cold reads meet HNSW at its best, if a JDK for that is at hand. */
  boolean onLucene10(Settings settings) {
    return section == Section.LUCENE10
        || ((section == Section.MILLION || section == Section.COLD) && settings.jdk != null);
  }

  /** Returns why this job cannot run here, if it cannot. */
  Optional<String> obstacle(Settings settings) {
    if (section == Section.LUCENE10 && settings.jdk == null) {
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
