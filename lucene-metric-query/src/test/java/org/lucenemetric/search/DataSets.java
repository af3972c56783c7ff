package org.lucenemetric.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Reads the real data sets, which are not part of the project. */
final class DataSets {
  static final Path FOLDER = Path.of(System.getProperty("tests.data", "data"));
  static final Path FASHION =
      Path.of(System.getProperty("tests.fashion", "/usr/share/datasets/fashion-mnist"));
  static final int PIXELS = 784;

  private DataSets() {}

  static List<String> column(String set, String column) throws IOException {
    try (var lines =
        new BufferedReader(new InputStreamReader(unzip(FOLDER.resolve(set + ".tsv.gz")), UTF_8))) {
      int at = List.of(lines.readLine().split("\t")).indexOf(column);
      return lines.lines().map(line -> line.split("\t", -1)[at]).toList();
    }
  }

  static List<String> queries(String set) throws IOException {
    return Files.readAllLines(FOLDER.resolve(set + ".queries.txt"));
  }

  /** Returns the first images of the "train" or "t10k" part of Fashion-MNIST. */
  static List<byte[]> images(String part, int count) throws IOException {
    try (var in = new DataInputStream(unzip(FASHION.resolve(part + "-images-idx3-ubyte.gz")))) {
      in.skipNBytes(16);
      List<byte[]> images = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        images.add(in.readNBytes(PIXELS));
      }
      return images;
    }
  }

  static float[] vector(byte[] image) {
    float[] vector = new float[image.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = Byte.toUnsignedInt(image[i]);
    }
    return vector;
  }

  private static InputStream unzip(Path file) throws IOException {
    return new GZIPInputStream(Files.newInputStream(file), 1 << 16);
  }
}
