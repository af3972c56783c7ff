package org.lucenemetric.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.harness.Workbench;

/** What one JVM measures: one section's share of one workload, if the section has workloads. */
record Job(Section section, @Nullable Workload<?> workload, Platform platform, Task task) {

  /** The measuring itself, which adds its rows to the bench. */
  interface Task {
    void run(Workbench bench) throws IOException;
  }

  String name() {
    return workload == null ? section.toString() : section + "." + workload.name();
  }

  /** Returns why this job cannot run here, or null if it can. */
  @Nullable String obstacle(Options options) {
    if (platform != Platform.DEFAULT && options.jdk == null) {
      return "no second JDK was given by --jdk or BENCHMARK_JDK";
    }
    for (Path file : workload == null ? List.<Path>of() : workload.source().files(options)) {
      if (!Files.exists(file)) {
        return file.getFileName() + " was not found";
      }
    }
    return null;
  }
}
