package org.lucenemetric.bench.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;

/** Reads lines and columns of text. */
final class TextFiles {
  private TextFiles() {}

  static InputStream open(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    return file.toString().endsWith(".gz") ? new GZIPInputStream(in, 1 << 16) : in;
  }

  static List<String> lines(Path file) throws IOException {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(open(file), StandardCharsets.UTF_8))) {
      return in.lines().toList();
    }
  }

  /** Returns one column of a file that has a header row and is split on tabs. */
  static List<String> column(Path file, String name) throws IOException {
    List<String> rows = lines(file);
    int index = rows.isEmpty() ? -1 : List.of(rows.get(0).split("\t", -1)).indexOf(name);
    if (index < 0) {
      throw new IOException(file + " has no column '" + name + "'");
    }
    return rows.stream().skip(1).map(row -> row.split("\t", -1)[index]).toList();
  }

  /**
   * Shuffles rows, as sorted ones would give each segment a region of its own. Lists of one length
   * get the same order.
   */
  static List<String> shuffled(List<String> rows) {
    List<String> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, new Random(Source.SEED));
    return shuffled;
  }

  /** Returns the shuffled rows that are used at the options' scale. */
  static List<String> sample(List<String> rows, DataOptions options) {
    return List.copyOf(shuffled(rows).subList(0, options.scaled(rows.size())));
  }
}
