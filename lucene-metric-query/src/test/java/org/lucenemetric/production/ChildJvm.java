package org.lucenemetric.production;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Starts a class as a process of its own. */
final class ChildJvm {
  /** The class path of these tests. */
  static final String CLASS_PATH = System.getProperty("java.class.path");

  /** How a process ended, and all that it wrote. */
  record Result(int status, String output) {}

  private ChildJvm() {}

  /** Returns the process, whose errors come with its output. The caller must end it. */
  static Process start(List<String> options, Class<?> main, Object... arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.add(main.getName());
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  /** Runs a process to its end. */
  static Result run(List<String> options, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    Process process = start(options, main, arguments);
    try {
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Result(process.waitFor(), output);
    } finally {
      process.destroyForcibly().waitFor();
    }
  }
}
