package org.lucenemetric.bench.tool;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.lucenemetric.bench.data.DataOptions;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.metric.LatLon;

/** A Python process that does one job of {@code benchmarks/tools.py}, which has the protocol. */
final class Tool implements Closeable {
  private static final String READY = "ready ";
  private static final String SKIP = "skip ";

  /** The libraries size their thread pools by these variables, as they are loaded. */
  private static final List<String> THREAD_COUNTS =
      List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS");

  private final Process process;
  private final BufferedReader replies;
  private final Writer requests;
  private String title = "";

  /** Says why no interpreter can do a job. */
  static final class UnavailableException extends Exception {
    private static final long serialVersionUID = 1;

    UnavailableException(String why) {
      super(why);
    }

    String why() {
      return Objects.requireNonNull(getMessage());
    }
  }

  private Tool(Process process) {
    this.process = process;
    this.replies = process.inputReader(StandardCharsets.UTF_8);
    this.requests = process.outputWriter(StandardCharsets.UTF_8);
  }

  /** Starts a job in the first of the interpreters that has a sound build of its tool. */
  static Tool start(List<String> interpreters, String job)
      throws IOException, UnavailableException {
    Set<String> reasons = new LinkedHashSet<>();
    for (String python : interpreters) {
      ProcessBuilder builder =
          new ProcessBuilder(
                  python, DataOptions.ROOT.resolve("benchmarks/tools.py").toString(), job)
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      THREAD_COUNTS.forEach(variable -> builder.environment().put(variable, "1"));
      Tool tool;
      try {
        tool = new Tool(builder.start());
      } catch (IOException e) {
        reasons.add(Path.of(python).getFileName() + " could not be started");
        continue;
      }
      String greeting = Objects.requireNonNullElse(tool.replies.readLine(), "");
      if (greeting.startsWith(READY)) {
        tool.title = greeting.substring(READY.length());
        return tool;
      }
      tool.close();
      reasons.add(greeting.startsWith(SKIP) ? greeting.substring(SKIP.length()) : "Python failed");
    }
    throw new UnavailableException(String.join("; ", reasons));
  }

  /** Returns the tool's name and version, and the call that is timed. */
  String title() {
    return title;
  }

  /**
   * Has the tool index the values.
   *
   * @param limit k, or the radius
   * @param folder takes the files in which the data is handed over
   */
  void load(DataSet<?> data, double limit, Path folder) throws IOException {
    write(data.values(), folder.resolve("values"));
    write(data.queries(), folder.resolve("queries"));
    ask("load " + data.size() + " " + limit + " " + folder.toAbsolutePath());
  }

  /** Has the tool do the job once, and returns the nanoseconds that it took by its own clock. */
  double run() throws IOException {
    return Double.parseDouble(ask("run"));
  }

  /** Returns the rows that the latest run found, for each query or each value. */
  int[][] answers() throws IOException {
    int[][] answers = new int[Integer.parseInt(ask("answers"))][];
    for (int i = 0; i < answers.length; i++) {
      String line = reply();
      answers[i] =
          line.isEmpty()
              ? new int[0]
              : Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).toArray();
    }
    return answers;
  }

  private String ask(String request) throws IOException {
    requests.write(request + "\n");
    requests.flush();
    return reply();
  }

  private String reply() throws IOException {
    String line = replies.readLine();
    if (line == null) {
      throw new IOException(title + " ended without a reply");
    }
    return line;
  }

  private static void write(List<?> values, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (Object value : values) {
        out.write(bytes(value));
      }
    }
  }

  /** A text is a line of UTF-8, and all else is a row of big-endian numbers. */
  private static byte[] bytes(Object value) {
    if (value instanceof String text) {
      return (text + "\n").getBytes(StandardCharsets.UTF_8);
    } else if (value instanceof float[] vector) {
      ByteBuffer row = ByteBuffer.allocate(vector.length * Float.BYTES);
      row.asFloatBuffer().put(vector);
      return row.array();
    } else if (value instanceof LatLon place) {
      ByteBuffer row = ByteBuffer.allocate(2 * Double.BYTES);
      return row.putDouble(place.latitude()).putDouble(place.longitude()).array();
    }
    return (byte[]) value;
  }

  @Override
  public void close() {
    process.destroy();
  }
}
