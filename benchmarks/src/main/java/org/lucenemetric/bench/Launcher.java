package org.lucenemetric.bench;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lucenemetric.bench.data.DataOptions;
import org.lucenemetric.bench.harness.Settings;

/** Starts workers, so that no job inherits another's JIT profile or heap. */
final class Launcher {
  // The serial collector has no threads that would compete with the measured one.
  private static final List<String> JVM_OPTIONS =
      List.of("-Xms1g", "-Xmx8g", "-Xmn256m", "-XX:+UseSerialGC");

  private final Settings settings;
  private final List<String> arguments;

  Launcher(Settings settings, List<String> arguments) {
    this.settings = settings;
    this.arguments = arguments;
  }

  /** Runs a job to its end, and returns whether it succeeded. */
  boolean run(Job job) throws IOException, InterruptedException {
    Path jdk = Path.of(System.getProperty("java.home"));
    String classPath = System.getProperty("java.class.path");
    List<String> command = new ArrayList<>(JVM_OPTIONS);
    if (job.onLucene10(settings) && settings.jdk != null) {
      jdk = settings.jdk;
      classPath = buildForLucene10(jdk);
      command.addAll(List.of("--enable-native-access=ALL-UNNAMED", Settings.VECTOR_MODULE));
    }
    if (classPath.isEmpty()) {
      return false;
    }
    if (settings.jfr) {
      command.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints"));
    }
    command.add(0, jdk.resolve("bin/java").toString());
    command.addAll(settings.jvmOptions);
    command.addAll(List.of("-Dbenchmark.root=" + DataOptions.ROOT, "-cp", classPath));
    command.addAll(List.of(Benchmark.class.getName(), "--job=" + job.name()));
    command.addAll(arguments);
    Process worker = new ProcessBuilder(command).inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(worker::destroy));
    return worker.waitFor() == 0;
  }

  /** Returns the class path, or nothing if the build failed, in which case it has said why. */
  private static String buildForLucene10(Path jdk) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(DataOptions.ROOT.resolve("benchmarks/class-path").toString(), "lucene10")
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("JAVA_HOME", jdk.toAbsolutePath().toString());
    Process build = builder.start();
    String output = new String(build.getInputStream().readAllBytes(), Charset.defaultCharset());
    return build.waitFor() == 0 ? output.strip() : "";
  }
}
