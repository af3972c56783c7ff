package org.lucenemetric.bench.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Sentence embeddings of WordNet's definitions. The files hold half floats. Each row is scaled to
 * unit length, which fills all the bits of its floats, as a model's real output does.
 *
 * @param withTexts whether the definitions themselves are loaded too
 */
record Glosses(boolean withTexts) implements Source<float[]> {
  private static final Pattern HALF_FLOAT_MATRIX =
      Pattern.compile("'<f2', 'fortran_order': False, 'shape': \\((\\d+), (\\d+)\\)");
  private static final int HEADER_LENGTH_AT = 8;

  @Override
  public List<Path> files(DataOptions options) {
    return Stream.of("npy", "queries.npy", "tsv.gz", "queries.txt")
        .map(ending -> options.folder.resolve("glosses." + ending))
        .toList();
  }

  @Override
  public DataSet<float[]> load(Workload<float[]> workload, DataOptions options) throws IOException {
    List<Path> files = files(options);
    List<float[]> values = unitRows(files.get(0), options::scaled);
    List<float[]> queries = unitRows(files.get(1), rows -> rows);
    if (!withTexts) {
      return new DataSet<>(workload, values, queries);
    }
    List<String> texts = TextFiles.column(files.get(2), "gloss").subList(0, values.size());
    return new DataSet<>(workload, values, queries, texts, TextFiles.lines(files.get(3)));
  }

  private static List<float[]> unitRows(Path file, IntUnaryOperator wanted) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    byte[] header = new byte[bytes.position(HEADER_LENGTH_AT).getShort()];
    bytes.get(header);
    Matcher shape = HALF_FLOAT_MATRIX.matcher(new String(header, StandardCharsets.US_ASCII));
    if (!shape.find()) {
      throw new IOException(file + " does not hold a NumPy matrix of half floats");
    }
    int count = wanted.applyAsInt(Integer.parseInt(shape.group(1)));
    List<float[]> rows = new ArrayList<>(count);
    while (rows.size() < count) {
      float[] row = new float[Integer.parseInt(shape.group(2))];
      for (int i = 0; i < row.length; i++) {
        row[i] = widen(bytes.getShort());
      }
      rows.add(RandomEmbeddings.toUnitLength(row));
    }
    return rows;
  }

  /** Moves a finite half float's bits to their places in a float, and mends the exponent's bias. */
  static float widen(short half) {
    return Float.intBitsToFloat((half & 0x8000) << 16 | (half & 0x7fff) << 13) * 0x1p112f;
  }
}
