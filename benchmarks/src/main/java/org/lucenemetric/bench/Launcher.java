package org.lucenemetric.bench;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts workers, so that no job inherits another's JIT profile or heap. */
public final class Launcher {
  public static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

  // The serial collector has no threads that would compete with the measured one.
  private static final List<String> JVM_OPTIONS =
      List.of("-Xms1g", "-Xmx4g", "-Xmn256m", "-XX:+UseSerialGC");

  private final Options options;
  private final List<String> arguments;

  public Launcher(Options options, List<String> arguments) {
    this.options = options;
    this.arguments = arguments;
  }

  /** Runs a job to its end, and returns whether it succeeded. */
  public boolean run(Job job) throws IOException, InterruptedException {
    Platform platform = job.platform();
    Path jdk = Path.of(System.getProperty("java.home"));
    List<String> command = new ArrayList<>(JVM_OPTIONS);
    if (platform != Platform.DEFAULT && options.jdk != null) {
      jdk = options.jdk;
      command.add("--enable-native-access=ALL-UNNAMED");
      command.add(VECTOR_MODULE);
    }
    if (options.jfr) {
      command.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints"));
    }
    String classPath =
        platform == Platform.LUCENE10
            ? buildForLucene10(jdk)
            : System.getProperty("java.class.path");
    if (classPath.isEmpty()) {
      return false;
    }
    command.add(0, jdk.resolve("bin/java").toString());
    command.addAll(options.jvmOptions);
    command.addAll(
        List.of("-Dbenchmark.root=" + options.root, "-cp", classPath, Benchmark.class.getName()));
    command.addAll(List.of("--job=" + job.name(), "--started=" + options.started));
    command.addAll(arguments);
    Process worker = new ProcessBuilder(command).inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(worker::destroy));
    return worker.waitFor() == 0;
  }

  /** Returns the class path, or nothing if the build failed, in which case it has said why. */
  private String buildForLucene10(Path jdk) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(options.root.resolve("benchmarks/class-path").toString(), "lucene10")
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("JAVA_HOME", jdk.toAbsolutePath().toString());
    Process build = builder.start();
    String output = new String(build.getInputStream().readAllBytes(), Charset.defaultCharset());
    return build.waitFor() == 0 ? output.strip() : "";
  }
}
