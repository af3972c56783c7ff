package org.lucenemetric.bench.cost;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lucenemetric.bench.harness.Settings;
import org.lucenemetric.bench.harness.Workbench;
import org.lucenemetric.bench.report.Row;
import org.lucenemetric.bench.report.Table;
import org.lucenemetric.bench.report.Units;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link KernelBenchmark} under JMH, with and without the vector module. */
public final class Kernels {
  private static final int ITERATIONS = 4;
  private static final double ITERATION_MILLIS = 150;

  private final Settings settings;
  private final Map<String, Row> rows = new LinkedHashMap<>();

  private Kernels(Settings settings) {
    this.settings = settings;
  }

  /** Adds a row for each metric, with a column for each JVM. */
  public static void measure(Workbench bench) throws IOException {
    Kernels kernels = new Kernels(bench.settings());
    Path jdk = Path.of(System.getProperty("java.home"));
    kernels.addColumn(jdk, false);
    kernels.addColumn(jdk, true);
    Path second = bench.settings().jdk;
    if (second != null) {
      kernels.addColumn(second, true);
    }
    kernels.rows.values().forEach(bench::add);
  }

  private void addColumn(Path jdk, boolean vectorModule) throws IOException {
    List<String> jvmOptions = new ArrayList<>(List.of("-XX:+UseSerialGC"));
    if (vectorModule) {
      jvmOptions.add(Settings.VECTOR_MODULE);
    }
    jvmOptions.addAll(settings.jvmOptions);
    TimeValue iteration =
        TimeValue.milliseconds((long) Math.ceil(ITERATION_MILLIS * settings.effort));
    Runner runner =
        new Runner(
            new OptionsBuilder()
                .include(KernelBenchmark.class.getName())
                .jvm(jdk.resolve("bin/java").toString())
                .jvmArgs(jvmOptions.toArray(String[]::new))
                .forks(1)
                .warmupIterations(ITERATIONS)
                .warmupTime(iteration)
                .measurementIterations(ITERATIONS)
                .measurementTime(iteration)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
    try {
      for (RunResult result : runner.run()) {
        String metric = result.getParams().getParam("metric");
        String column =
            "Java " + result.getParams().getJdkVersion() + (vectorModule ? ", vector module" : "");
        Row row =
            rows.getOrDefault(metric, Row.in(Table.KERNELS).with("Metric", "`" + metric + "`"));
        rows.put(
            metric,
            row.with(
                column, Units.time(result.getPrimaryResult().getStatistics().getPercentile(50))));
      }
    } catch (RunnerException e) {
      throw new IOException("JMH could not measure the kernels", e);
    }
  }
}
