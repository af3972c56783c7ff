package org.lucenemetric.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/** Makes a flight recording of one piece of work alone, and prints where its time went. */
public final class Profiler {
  private static final String SAMPLE = "jdk.ExecutionSample";
  private static final int METHODS = 20;
  private static final int LINES = 10;

  /** The work to record. */
  public interface Work {
    /** Does the work. */
    void run() throws IOException;
  }

  private Profiler() {}

  /** Does the work, and records it under the given name. */
  public static void run(Settings settings, String name, Work work) throws IOException {

    Path file = Files.createDirectories(settings.work.resolve("jfr")).resolve(name + ".jfr");
    try (Recording recording = new Recording()) {
      recording.enable(SAMPLE).withPeriod(Duration.ofMillis(1));
      recording.enable("jdk.ObjectAllocationSample").withStackTrace().with("throttle", "300/s");
      recording.enable("jdk.GarbageCollection");
      recording.start();
      work.run();
      recording.stop();
      recording.dump(file);
    }
    List<RecordedFrame> tops =
        RecordingFile.readAllEvents(file).stream()
            .filter(event -> event.getEventType().getName().equals(SAMPLE))
            .map(RecordedEvent::getStackTrace)
            .map(stack -> stack.getFrames().stream().filter(Profiler::isNotJdk).findFirst())
            .flatMap(frame -> frame.stream())
            .toList();
    System.err.printf(
        Locale.ROOT,
        "  %s: %d samples, each charged to its last frame outside the JDK%n",
        file,
        tops.size());
    print(tops.stream().map(Profiler::method), tops.size(), METHODS);
    System.err.println("  By line:");
    print(
        tops.stream().map(frame -> method(frame) + ":" + frame.getLineNumber()),
        tops.size(),
        LINES);
  }

  private static void print(Stream<String> places, int samples, int most) {
    Map<String, Integer> counts = new HashMap<>();
    places.forEach(place -> counts.merge(place, 1, Integer::sum));
    counts.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(most)
        .forEach(
            place ->
                System.err.printf(
                    Locale.ROOT,
                    "  %5.1f%%  %s%n",
                    100.0 * place.getValue() / samples,
                    place.getKey()));
  }

  private static boolean isNotJdk(RecordedFrame frame) {
    return !frame.getMethod().getType().getName().matches("(java|jdk|sun)\\..*");
  }

  private static String method(RecordedFrame frame) {
    String type = frame.getMethod().getType().getName();
    return type.substring(type.lastIndexOf('.') + 1) + "." + frame.getMethod().getName();
  }
}
