package org.lucenemetric.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.randomizedtesting.annotations.ThreadLeakScope;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.junit.Before;
import org.lucenemetric.cli.internal.output.Console;

/** Runs the tool in this JVM, on files in a folder whose name has a space. */
@LuceneTestCase.SuppressFileSystems("*") // Paths reach the tool as strings.
@ThreadLeakScope(ThreadLeakScope.Scope.NONE) // The progress bar keeps a daemon thread.
public abstract class ToolTestCase extends LuceneTestCase {
  static final String TOWNS =
      """
      Name,Land,Lat,Lon,Size
      München,DE,48.137,11.575,1500000
      Zürich,CH,47.374,8.541,420000
      "Biel, Bienne",CH,47.137,7.247,55000
      Genève,CH,46.204,6.143,200000
      Münster,DE,51.961,7.626,9
      """;

  record Result(int exitCode, String out, String err) {
    Result succeeds() {
      assertEquals(err, 0, exitCode);
      return this;
    }

    /** Checks that the tool failed with no result and no stack trace, and what it said. */
    void fails(int expectedCode, String... phrases) {
      assertEquals(err, expectedCode, exitCode);
      assertEquals("", out);
      assertFalse(err, err.contains("\tat ") || err.contains("Exception"));
      tells(phrases);
    }

    Result tells(String... phrases) {
      for (String phrase : phrases) {
        assertTrue("no '" + phrase + "' in: " + err, err.contains(phrase));
      }
      return this;
    }

    /** Checks that the tool succeeded, and had no doubt to tell of. */
    Result hasNoNote() {
      assertFalse(succeeds().err, err.contains("note:"));
      return this;
    }

    double[] distances() {
      return column("distance").stream().mapToDouble(Double::parseDouble).toArray();
    }

    JsonNode json() throws IOException {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(succeeds().out);
    }

    /** Returns one column of TSV. */
    List<String> column(String name) {
      List<String[]> rows = succeeds().out.lines().map(line -> line.split("\t", -1)).toList();
      int position = Arrays.asList(rows.get(0)).indexOf(name);
      assertTrue("no column " + name + " in: " + out, position >= 0);
      return rows.stream().skip(1).map(row -> row[position]).toList();
    }
  }

  Path folder;
  Path index;

  @Before
  public void makeFolder() throws IOException {
    folder = Files.createDirectory(createTempDir().resolve("my files"));
    index = folder.resolve("index");
  }

  Path file(String name, String text) throws IOException {
    return file(name, text.getBytes(UTF_8));
  }

  Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  /** Returns a copy of one of the small files that stand for what users bring. */
  Path input(String name) throws IOException {
    try (InputStream in = ToolTestCase.class.getResourceAsStream("inputs/" + name)) {
      return file(name, in.readAllBytes());
    }
  }

  Result match(Object file, Object... options) {
    return run("match", index, file, "--format", "tsv", options);
  }

  /** Lists all pairs of rows. */
  Result pairs(Object... options) {
    return run("duplicates", index, "--radius=1e9", "--format=tsv", options);
  }

  static byte[] gzip(byte[] content) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  Result index(Object file, Object... options) {
    return run("index", file, index, "--replace", options);
  }

  void indexTowns(Object... options) throws IOException {
    index(file("towns.csv", TOWNS), "--field", "Name=levenshtein", options).succeeds();
  }

  Result search(Object... options) {
    return run("search", index, "--format", "tsv", options);
  }

  /** Runs the tool. Arrays among the arguments are spread out. */
  static Result run(Object... args) {
    return runWith(new ByteArrayInputStream(new byte[0]), 0, args);
  }

  static Result runWith(InputStream in, int terminalWidth, Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    var console = new Console(in, out, new PrintWriter(err), terminalWidth);
    int exitCode = Main.run(console, spread(args).toArray(String[]::new));
    return new Result(exitCode, out.toString(), err.toString());
  }

  private static Stream<String> spread(Object arg) {
    return arg instanceof Object[] array
        ? Arrays.stream(array).flatMap(ToolTestCase::spread)
        : Stream.of(arg.toString());
  }
}
