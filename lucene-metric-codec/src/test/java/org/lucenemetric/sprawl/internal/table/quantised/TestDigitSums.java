package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.metric.internal.Vectorization;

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
    new BucketRows(bounds, in).read(0, rows.length, Double.POSITIVE_INFINITY);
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
