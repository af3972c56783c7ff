package org.lucenemetric.solr.demo;

import static org.junit.Assert.assertTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The demo in a process of its own, whose only way to the plugin is the jar in its lib folder. */
record Server(Process process, String greeting) implements AutoCloseable {
  static final Path BUILD = Path.of(System.getProperty("tests.build"));
  static final Path PLUGIN = BUILD.resolve("lucene-metric-solr.jar");

  /** Returns once the server has said that it is ready, or has ended. */
  static Server start(String... args) throws IOException {
    String libraries = Files.readString(BUILD.resolve("classpath.txt"));
    assertTrue(libraries, !libraries.contains("lucene-metric"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx1g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.add("-Dlucenemetric.plugin=" + PLUGIN);
    command.addAll(List.of("-cp", BUILD.resolve("classes") + File.pathSeparator + libraries));
    command.add(SolrDemo.class.getName());
    command.addAll(List.of(args));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    BufferedReader output = process.inputReader(StandardCharsets.UTF_8);
    StringBuilder greeting = new StringBuilder();
    for (String line; (line = output.readLine()) != null && !line.startsWith("Ctrl-C"); ) {
      greeting.append(line).append('\n');
    }
    return new Server(process, greeting.toString());
  }

  String url() {
    return find("ready at (\\S+)");
  }

  Path home() {
    return Path.of(find("solr.log, is (.+)"));
  }

  private String find(String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(greeting);
    assertTrue(greeting, matcher.find());
    return matcher.group(1);
  }

  /** Sends SIGTERM, and returns what the server printed as it stopped. */
  String stop() throws IOException, InterruptedException {
    process.toHandle().destroy();
    assertTrue("the server did not stop", process.waitFor(2, TimeUnit.MINUTES));
    return String.join("\n", process.inputReader(StandardCharsets.UTF_8).lines().toList());
  }

  @Override
  public void close() {
    process.destroy();
  }
}
