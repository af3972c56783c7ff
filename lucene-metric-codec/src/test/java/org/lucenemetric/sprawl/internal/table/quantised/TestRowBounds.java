package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.Sprawls;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Selection;
import org.lucenemetric.sprawl.internal.table.coordinate.CentredSample;
import org.lucenemetric.sprawl.internal.table.coordinate.PrincipalAxes;

/** No bound from a row passes the truth, however little a value is like the fitted sample. */
public class TestRowBounds extends LuceneTestCase {
  private static final int ROWS = 70;

  public void testBoundsHold() throws IOException {
    for (int round = atLeast(40); round > 0; round--) {
      int n = random().nextInt(17, 150);
      assertEquals(0, violations(Metrics.euclidean(n), n, 1));
      assertEquals(0, violations(Metrics.angular(n), n, 1));
      assertEquals(0, violations(Metrics.jensenShannon(n), n, 1));
    }
  }

  public void testLongestVectors() throws IOException {
    assertEquals(0, violations(Metrics.euclidean(8190), 8190, 1));
    assertEquals(0, violations(Metrics.angular(8190), 8190, 1));
  }

  /**
   * Shows that the check above can fail: the errors are no longer than they need to be. In a few
   * draws the other margins outweigh them, as with few axes or huge values.
   */
  public void testHalvedErrorsFail() throws IOException {
    for (Metric<float[]> metric : List.of(Metrics.euclidean(48), Metrics.angular(48))) {
      int caught = 0;
      for (int round = 0; round < 40; round++) {
        caught += violations(metric, 48, 0.5f) > 0 ? 1 : 0;
      }
      assertTrue(metric.name() + ": " + caught, caught > 20);
    }
  }

  /** Counts the bounds that are wrong, after each stored error has been multiplied by a factor. */
  private static int violations(Metric<float[]> metric, int n, float errorFactor)
      throws IOException {
    Random random = new Random(random().nextLong());
    boolean signed = !metric.name().startsWith("jensen");
    int exponent = random.nextBoolean() ? 0 : random.nextInt(-140, 120);
    List<float[]> sample =
        Stream.generate(() -> usual(random, n, exponent, signed)).limit(40).toList();
    List<float[]> values = new ArrayList<>(sample);
    while (values.size() < ROWS) {
      values.add(hard(random, usual(random, n, exponent, signed), signed));
    }
    Embedding embedding = EncodedMetric.of(metric).embedding();
    Values spooled = Sprawls.values(metric, sample);
    CentredSample centred = CentredSample.of(embedding, spooled, sample.size());
    int[][] axes =
        random.nextBoolean()
            ? new int[0][]
            : Frame.pack(
                PrincipalAxes.of(
                    centred.rows(), random.nextInt(8, Math.min(n, 60) + 1), spooled.scratch()));
    Frame frame =
        new Frame(embedding, centred.centre(), centred.scale(), axes.length, i -> axes[i]);
    List<Frame.Position> positions = new ArrayList<>();
    for (float[] value : values) {
      positions.add(frame.place(metric.encode(value), 0, n * Float.BYTES));
    }
    QuantiserFitter fitter =
        new QuantiserFitter(positions.subList(errorFactor < 1 ? 0 : random.nextInt(ROWS), ROWS));
    Quantiser quantiser = fitter.fit(random.nextInt(1, fitter.maxWords() + 1));
    IndexInput bucket = bucket(quantiser, positions, errorFactor);

    int wrong = 0;
    for (int query = 0; query < ROWS; query += n > 1000 ? 9 : 1) {
      float[] from = values.get(query);
      RowBounds distances =
          new DistanceBounds(quantiser, positions.get(query), embedding, centred.scale());
      wrong += violations(distances, bucket, row -> metric.distance(from, values.get(row)));
      if (metric.name().startsWith("euclidean")) {
        double[] wide = IntStream.range(0, n).mapToDouble(i -> from[i]).toArray();
        RowBounds products =
            new ProductBounds(
                quantiser, frame.place(wide), wide, centred.centre(), centred.scale());
        wrong += violations(products, bucket, row -> -dot(from, values.get(row)));
      }
    }
    return wrong;
  }

  private static int violations(RowBounds bounds, IndexInput bucket, IntToDoubleFunction truth)
      throws IOException {
    bounds.rows.readColumns(bucket, 0, ROWS);
    int wrong = 0;
    for (int row = 0; row < ROWS; row++) {
      double exact = truth.applyAsDouble(row);
      Selection selection = new Selection();
      bounds.select(row + 1, exact, selection);
      boolean selected = selection.size() > 0 && selection.row(selection.size() - 1) == row;
      wrong += selected && bounds.lower(row) <= exact && exact <= bounds.upper(row) ? 0 : 1;
    }
    return wrong;
  }

  private static IndexInput bucket(
      Quantiser quantiser, List<Frame.Position> positions, float errorFactor) throws IOException {
    int[][] rows = positions.stream().map(quantiser::encode).toArray(int[][]::new);
    for (int[] row : rows) {
      int at = quantiser.words() + Quantiser.ERROR;
      row[at] = Float.floatToIntBits(Float.intBitsToFloat(row[at]) * errorFactor);
    }
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    RowBatch.writeColumns(out, rows);
    return new ByteBuffersIndexInput(out.toDataInput(), "bucket");
  }

  /** Some components are constant, and the others vary ever less. */
  private static float[] usual(Random random, int n, int exponent, boolean signed) {
    float[] vector = new float[n];
    for (int i = 0; i < n; i++) {
      float component = i % 7 == 0 ? 3 : (float) (random.nextGaussian() * 9 / (9 + i));
      vector[i] = Math.scalb(signed ? component : Math.abs(component), exponent);
    }
    return vector;
  }

  /** Makes one or all of a vector's components anything from the least float to the greatest. */
  private static float[] hard(Random random, float[] vector, boolean signed) {
    int exponent = random.nextInt(-149, 128);
    boolean all = random.nextBoolean();
    for (int i = all ? 0 : random.nextInt(vector.length);
        i < vector.length;
        i += all ? 1 : vector.length) {
      vector[i] =
          Math.scalb(
              random.nextFloat(1, 1.99f) * (signed && random.nextBoolean() ? -1 : 1), exponent);
    }
    return vector;
  }

  private static double dot(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }
}
