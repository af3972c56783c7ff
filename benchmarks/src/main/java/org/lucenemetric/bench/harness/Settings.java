package org.lucenemetric.bench.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataOptions;
import org.lucenemetric.bench.data.Workload;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to measure. */
public final class Settings {
  /** The JVM option that lets both us and Lucene use vector instructions. */
  public static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

  @Option(names = "--prepare", description = "Build the chosen races' indexes, and time nothing.")
  public boolean prepare;

  @Option(
      names = "--publish",
      description = "Build every index anew and write the figures to the docs, as a full run does.")
  public boolean publish;

  @Option(
      names = "--rival",
      split = ",",
      paramLabel = "TEXT",
      description = "Race only the rivals with this in their title, and the first exact one.")
  public List<String> rivals = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "DIR",
      description = "Also race the library that is built in this other checkout.")
  public @Nullable Path against;

  @Mixin public DataOptions data = new DataOptions();

  @Option(
      names = "--effort",
      paramLabel = "FACTOR",
      description = "Multiply the time spent on warming up and on each round.")
  public double effort = 1;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps our indexes and the figures between runs. Default: benchmarks/work.")
  public Path work = DataOptions.ROOT.resolve("benchmarks/work");

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Keeps the rivals' indexes, for all checkouts. Default: ${DEFAULT-VALUE}.")
  public Path cache = Path.of(System.getProperty("user.home"), ".cache", "lucene-metric-benchmark");

  @Option(
      names = "--jfr",
      description = "Record our side of each race, and each of our builds; print the hot methods.")
  public boolean jfr;

  @Option(
      names = "--jdk",
      paramLabel = "DIR",
      defaultValue = "${env:BENCHMARK_JDK}",
      description = "A JDK 21 or later, for Lucene 10 and the kernels. Default: $BENCHMARK_JDK.")
  public @Nullable Path jdk;

  @Option(
      names = "--python",
      split = ",",
      paramLabel = "PROGRAM",
      defaultValue = "${env:BENCHMARK_PYTHON:-python3}",
      description = "Interpreters that may have the tools. Default: $BENCHMARK_PYTHON, or python3.")
  public List<String> pythons = new ArrayList<>();

  @Option(
      names = {"-J", "--jvm-option"},
      paramLabel = "OPTION",
      description = "Give an option to the measuring JVMs.")
  public List<String> jvmOptions = new ArrayList<>();

  /** Returns the folder of a publishing run's indexes, which that run empties before it starts. */
  public Path freshIndexes() {
    return work.resolve("fresh");
  }

  /** Returns the folder of our kept indexes of a workload. */
  public Path keptIndexes(Workload<?> workload) {
    return work.resolve("kept").resolve(workload.name());
  }

  Path ourIndexes(Workload<?> workload) {
    return publish ? freshIndexes().resolve(workload.name()) : keptIndexes(workload);
  }

  Path rivalIndexes(Workload<?> workload) {
    return (publish ? freshIndexes() : cache).resolve(workload.name());
  }
}
