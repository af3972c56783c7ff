package org.lucenemetric.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The project's own files, for the tests that read them. */
final class Checkout {
  static final Path ROOT = Path.of(System.getProperty("tests.checkout", ".."));

  private Checkout() {}

  /** Returns the files at any depth below a folder whose names end as given. */
  static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  /** Returns a file's text, with Unix line ends. */
  static String read(Path file) throws IOException {
    return Files.readString(file).replace("\r\n", "\n");
  }
}
