package org.lucenemetric.bench.data;

import java.io.BufferedReader;
import java.io.DataInputStream;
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
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.lucenemetric.bench.Options;
import org.lucenemetric.bench.data.Workload.Source;

/** Reads or generates the data sets. */
public final class Sources {
  private static final int QUERIES = 200;
  private static final long SEED = 1;

  private Sources() {}

  /** One column of {@code NAME.tsv.gz}, with {@code NAME.queries.txt}. */
  public record Column<T>(String name, String column) implements Source<T> {
    @Override
    public List<Path> files(Options options) {
      return List.of(
          options.data.resolve(name + ".tsv.gz"), options.data.resolve(name + ".queries.txt"));
    }

    @Override
    public DataSet<T> load(Workload<T> workload, Options options) throws IOException {
      Path file = files(options).get(0);
      List<String> rows;
      try (BufferedReader in =
          new BufferedReader(new InputStreamReader(gunzip(file), StandardCharsets.UTF_8))) {
        rows = new ArrayList<>(in.lines().toList());
      }
      int index = rows.isEmpty() ? -1 : List.of(rows.remove(0).split("\t", -1)).indexOf(column);
      if (index < 0) {
        throw new IOException(file + " has no column '" + column + "'");
      }
      // Sorted rows would give each of ten segments a region of its own.
      Collections.shuffle(rows, new Random(SEED));
      Function<String, T> parse = workload.metric()::parse;
      return new DataSet<>(
          workload,
          rows.stream()
              .limit(scaled(rows.size(), options))
              .map(row -> parse.apply(row.split("\t", -1)[index]))
              .toList(),
          Files.readAllLines(files(options).get(1)).stream().map(parse).toList());
    }
  }

  /** The training images, with the first test images as queries. */
  public record Fashion() implements Source<float[]> {
    private static final int IDX_BYTE_CUBE = 0x803;

    @Override
    public List<Path> files(Options options) {
      return Stream.of("train", "t10k")
          .map(set -> options.fashion.resolve(set + "-images-idx3-ubyte.gz"))
          .toList();
    }

    @Override
    public DataSet<float[]> load(Workload<float[]> workload, Options options) throws IOException {
      List<Path> files = files(options);
      return new DataSet<>(
          workload, images(files.get(0), scaled(60_000, options)), images(files.get(1), QUERIES));
    }

    private static List<float[]> images(Path file, int most) throws IOException {
      try (DataInputStream in = new DataInputStream(gunzip(file))) {
        if (in.readInt() != IDX_BYTE_CUBE) {
          throw new IOException(file + " does not hold images in the IDX format");
        }
        int count = Math.min(most, in.readInt());
        byte[] pixels = new byte[in.readInt() * in.readInt()];
        List<float[]> images = new ArrayList<>(count);
        while (images.size() < count) {
          in.readFully(pixels);
          float[] image = new float[pixels.length];
          for (int i = 0; i < pixels.length; i++) {
            image[i] = (float) (pixels[i] & 0xff);
          }
          images.add(image);
        }
        return images;
      }
    }
  }

  /** Seeded random values; a query may be made from a value. */
  public record Generated<T>(int size, Function<Random, T> value, BiFunction<Random, T, T> query)
      implements Source<T> {
    Generated(int size, Function<Random, T> value) {
      this(size, value, (random, ignored) -> value.apply(random));
    }

    @Override
    public List<Path> files(Options options) {
      return List.of();
    }

    @Override
    public DataSet<T> load(Workload<T> workload, Options options) {
      Random random = new Random(SEED);
      List<T> values =
          Stream.generate(() -> value.apply(random)).limit(scaled(size, options)).toList();
      return new DataSet<>(
          workload,
          values,
          Stream.generate(() -> query.apply(random, values.get(random.nextInt(values.size()))))
              .limit(QUERIES)
              .toList());
    }
  }

  private static int scaled(int size, Options options) {
    return (int) Math.ceil(size * options.scale);
  }

  private static InputStream gunzip(Path file) throws IOException {
    return new GZIPInputStream(Files.newInputStream(file), 1 << 16);
  }
}
