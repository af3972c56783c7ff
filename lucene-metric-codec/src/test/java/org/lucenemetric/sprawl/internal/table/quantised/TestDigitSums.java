package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.Version;
import org.lucenemetric.metric.internal.Vectorization;
import org.lucenemetric.sprawl.internal.store.BulkInput;

/** The build runs this twice: with the incubating vector module and without it. */
public class TestDigitSums extends LuceneTestCase {
  public void testVectorModuleIsUsedOnlyWhenPresent() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    assertEquals(
        present && Vectorization.isEnabled(), !(DigitSums.BEST instanceof DigitSums.Plain));
  }

  public void testSumsAreTheSameAndWithinTheirSlack() throws IOException {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(50); round > 0; round--) {
      double[] query = new double[random.nextInt(1, 60) * Quantiser.DIGITS_PER_WORD];
      int[] axes = IntStream.range(0, query.length).toArray();
      double[] steps = DoubleStream.generate(() -> 1).limit(query.length).toArray();
      Quantiser quantiser = new Quantiser(axes, new double[query.length], steps, List.of());
      int spread = random.nextInt(1, 30);
      for (int digit = 0; digit < query.length; digit++) {
        // Weights of one sign, on the greatest digits, come nearest to overflowing.
        query[digit] =
            Math.scalb(round % 2 == 0 ? 1 : random.nextGaussian(), random.nextInt(spread));
      }
      int[][] rows = new int[random.nextInt(1, 300)][];
      int length = quantiser.words() + Quantiser.FLOATS;
      Arrays.setAll(rows, row -> random.ints(length).map(word -> row == 0 ? -1 : word).toArray());
      check(query, quantiser, rows);
    }
  }

  /** Only a copy passes through the batch's column, so that shows which way was taken. */
  public void testMappedRowsAreReadInPlaceWhereTheyCanBe() throws IOException {
    boolean inPlace =
        Vectorization.isEnabled()
            && Runtime.version().feature() >= 21
            && Version.LATEST.onOrAfter(Version.fromBits(9, 12, 0));
    Random random = new Random(random().nextLong());
    int words = random.nextInt(2, 30);
    double[] query = random.doubles(words * Quantiser.DIGITS_PER_WORD, -1, 1).toArray();
    int[] axes = IntStream.range(0, query.length).toArray();
    Quantiser quantiser = new Quantiser(axes, query, query, List.of());
    Weights weights = new Weights(quantiser, query);
    int count = random.nextInt(20, 500);
    int[] digits = random.ints(words * count).toArray();
    int start = random.nextInt(100);
    Path path = createTempDir();
    try (Directory mapped = new MMapDirectory(path);
        Directory chopped = new MMapDirectory(path, 64L);
        Directory unmapped = new NIOFSDirectory(path)) {
      for (String name : List.of("followed", "last")) {
        try (IndexOutput out = unmapped.createOutput(name, IOContext.DEFAULT)) {
          out.writeBytes(new byte[start], start);
          for (int word : digits) {
            out.writeInt(word);
          }
          out.writeBytes(new byte[64], name.equals("last") ? 0 : 64);
        }
        for (Directory directory : List.of(mapped, chopped, unmapped)) {
          RowBatch rows = new RowBatch(weights);
          rows.resize(count);
          try (IndexInput file = directory.openInput(name, IOContext.DEFAULT)) {
            IndexInput in = BulkInput.of(file).clone();
            DigitSums.BEST.addStage(in, start, 0, 1, rows);
            Arrays.fill(rows.column, 0);
            DigitSums.BEST.addStage(in, start + (long) count * Integer.BYTES, 1, words, rows);
          }
          boolean copied = Arrays.stream(rows.column).anyMatch(word -> word != 0);
          assertEquals(inPlace && directory == mapped && name.equals("followed"), !copied);
          int[] expected = new int[count];
          for (int word = 0; word < words; word++) {
            int[] column = Arrays.copyOfRange(digits, word * count, (word + 1) * count);
            weights.addTo(expected, column, count, word);
          }
          assertArrayEquals(expected, Arrays.copyOf(rows.sums, count));
        }
      }
    }
  }

  private static void check(double[] query, Quantiser quantiser, int[][] rows) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    BucketRows.write(out, quantiser, rows);
    long whole = out.size();
    for (int word : Stream.of(rows).flatMapToInt(IntStream::of).toArray()) {
      out.writeInt(word);
    }
    IndexInput in = new ByteBuffersIndexInput(out.toDataInput(), "rows");
    Frame.Position position = new Frame.Position(query, 0, 0);
    RowBounds bounds = new ProductBounds(quantiser, position, query, new float[query.length], 1);
    new BucketRows(bounds, in).read(0, rows.length, Double.POSITIVE_INFINITY, BucketRows.ALL);
    Weights weights = bounds.weights;
    RowBatch columns = bounds.rows;
    RowBatch byPoint = new RowBatch(weights);
    byPoint.readRows(in, whole, IntStream.range(0, rows.length).toArray(), rows.length);
    for (int row = 0; row < rows.length; row++) {
      double exact = 0;
      for (int digit = 0; digit < query.length; digit++) {
        exact += query[digit] * (rows[row][digit / 8] >>> (digit % 8 * 4) & 15);
      }
      assertEquals(byPoint.sums[row], columns.sums[row]);
      assertEquals(exact, bounds.base + weights.unit * columns.sums[row], bounds.slack);
    }
    assertTrue(bounds.slack < Arrays.stream(query).map(Math::abs).sum() / 10);
  }
}
