package org.lucenemetric.metric;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.Signature;

/**
 * Indexes store encodings, signatures, coordinates and distances. If this test fails, existing
 * indexes would give wrong answers: undo the change, or give the metric a new name.
 */
public class TestStoredForms extends MetricTestCase {

  private static <T> void assertEncoding(String hex, Metric<T> metric, String text) {
    assertEquals(hex, HexFormat.of().formatHex(metric.encode(metric.parse(text))));
  }

  public void testEncodings() {
    assertEncoding("41c3a9", Metrics.damerau(), "Ae\u0301");
    assertEncoding("0200" + "6165" + "41c3a9", Metrics.levenshteinFolded(), "Aé");
    assertEncoding("0200" + "6165", Metrics.levenshteinFolded(), "ae");
    assertEncoding("01ab", Metrics.hamming(16), "01AB");
    assertEncoding("0200" + "0100" + "7a" + "0200" + "6162", Metrics.jaccard(), "ab z");
    assertEncoding("01000080" + "20c4a5f6", Metrics.jaccardHashed(), "foo #80000001");
    assertEncoding("0000803f" + "000000c0", Metrics.angular(2), "1,-2");
    assertEncoding("000000000000f03f" + "00000000000000c0", Metrics.haversine(), "1,-2");
  }

  public void testDistancesAndBounds() throws IOException {
    Function<Random, String> word = r -> Long.toString(r.nextLong() >>> r.nextInt(40), 36);
    Function<Random, String> code =
        r -> joined(80, "", () -> HexFormat.of().toHexDigits((byte) r.nextInt()));
    Function<Random, String> vector = r -> joined(43, ",", () -> r.nextInt(1000) + "e-3");
    assertChecksum(
        478497325L, "levenshtein", word, "010203" + "6165" + "0003" + "0102" + "0009".repeat(3));
    assertChecksum(1080890602L, "hamming:640", code, "08");
    assertChecksum(3735244496L, "tanimoto:640", code, "02");
    assertChecksum(746260612L, "jaccard", r -> joined(40, " ", () -> "t" + r.nextInt(99)), "02");
    assertChecksum(2068234666L, "euclidean:43", vector, "");
    assertChecksum(402420878L, "manhattan:43", vector, "");
    assertChecksum(2839796585L, "angular:43", vector, "");
    assertChecksum(3980527601L, "jensen-shannon:43", vector, "");
    assertChecksum(
        4046929180L,
        "haversine",
        r -> (r.nextInt(179) - 89) + ".3," + (r.nextInt(359) - 179) + ".7",
        "");
  }

  private static String joined(int count, String separator, Supplier<String> part) {
    return Stream.generate(part).limit(count).collect(Collectors.joining(separator));
  }

  /** Takes the signature's stored parameters in hex, since fitting is free to change. */
  private static void assertChecksum(
      long expected, String name, Function<Random, String> texts, String parameters)
      throws IOException {
    assertEquals(
        name,
        expected,
        checksum(Metrics.forName(name), texts, HexFormat.of().parseHex(parameters)));
  }

  private static <T> long checksum(
      Metric<T> metric, Function<Random, String> texts, byte[] parameters) throws IOException {
    Random fixed = new Random(1);
    List<byte[]> values =
        Stream.generate(() -> metric.encode(metric.parse(texts.apply(fixed)))).limit(100).toList();
    EncodedMetric space = EncodedMetric.of(metric);
    Kernel kernel = space.kernel(values.get(0), 0, values.get(0).length);
    Embedding embedding = space.embedding();
    Signature signature =
        space.signatures() == null
            ? null
            : space.signatures().read(new ByteArrayDataInput(parameters));
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    for (byte[] value : values) {
      out.writeLong(Double.doubleToLongBits(kernel.distance(value, 0, value.length, INFINITY)));
      long[] row = {};
      if (signature != null) {
        row = new long[signature.words()];
        out.writeInt(signature.sign(value, 0, value.length, row, 0));
      } else if (embedding != null) {
        double[] coordinates = new double[embedding.dimensions()];
        embedding.embed(value, 0, value.length, coordinates);
        row = Arrays.stream(coordinates).mapToLong(Double::doubleToLongBits).toArray();
      }
      Arrays.stream(row).forEach(out::writeLong);
    }
    CRC32 checksum = new CRC32();
    checksum.update(out.toArrayCopy());
    return checksum.getValue();
  }
}
