package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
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

/** No bound or gate of a row passes the truth, however little a value is like the fitted sample. */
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
    int axisCount = random.nextBoolean() ? 0 : random.nextInt(8, Math.min(n, 60) + 1);
    int[][] axes =
        axisCount == 0
            ? new int[0][]
            : Axes.pack(PrincipalAxes.of(centred.rows(), axisCount, spooled.scratch()));
    Frame frame = new Frame(embedding, centred.centre(), centred.scale(), axisCount, Axes.of(axes));
    List<Frame.Position> positions = new ArrayList<>();
    for (float[] value : values) {
      positions.add(frame.place(metric.encode(value), 0, n * Float.BYTES));
    }
    QuantiserFitter fitter =
        new QuantiserFitter(positions.subList(errorFactor < 1 ? 0 : random.nextInt(ROWS), ROWS));
    int words = random.nextInt(1, fitter.maxWords() + 1);
    List<Integer> earlyEnds =
        IntStream.range(1, words).filter(end -> random.nextInt(words) < 3).boxed().toList();
    Quantiser quantiser = fitter.fit(words, earlyEnds);
    int[][] rows = encode(quantiser, positions, errorFactor);
    // An outlier opens a bucket's gates wide, so the usual values are also tried on their own.
    int count = random.nextBoolean() ? ROWS : sample.size();
    Bucket bucket = new Bucket(quantiser, Arrays.copyOf(rows, count));
    int wrong = 0;
    for (int query = 0; query < ROWS; query += n > 1000 ? 9 : 1) {
      float[] from = values.get(query);
      RowBounds distances =
          new DistanceBounds(quantiser, positions.get(query), embedding, centred.scale());
      wrong += bucket.violations(distances, row -> metric.distance(from, values.get(row)));
      if (metric.name().startsWith("euclidean")) {
        double[] wide = IntStream.range(0, n).mapToDouble(i -> from[i]).toArray();
        RowBounds products =
            new ProductBounds(
                quantiser, frame.place(wide), wide, centred.centre(), centred.scale());
        wrong += bucket.violations(products, row -> -dot(from, values.get(row)));
      }
    }
    return wrong;
  }

  private static int[][] encode(
      Quantiser quantiser, List<Frame.Position> positions, float errorFactor) {
    int[][] rows = positions.stream().map(quantiser::encode).toArray(int[][]::new);
    for (int[] row : rows) {
      for (int stage = 0; stage < quantiser.stages(); stage++) {
        int at = quantiser.floatsOf(stage) + Quantiser.ERROR;
        row[at] = Float.floatToIntBits(Float.intBitsToFloat(row[at]) * errorFactor);
      }
    }
    return rows;
  }

  /** Some rows, written as a bucket and as the gate of each stage alone. */
  private static final class Bucket {
    private final int[][] rows;
    private final IndexInput whole;
    private final List<IndexInput> gates = new ArrayList<>();

    Bucket(Quantiser quantiser, int[][] rows) throws IOException {
      this.rows = rows;
      ByteBuffersDataOutput out = new ByteBuffersDataOutput();
      BucketRows.write(out, quantiser, rows);
      this.whole = new ByteBuffersIndexInput(out.toDataInput(), "bucket");
      for (int stage = 0; stage < quantiser.stages(); stage++) {
        out = new ByteBuffersDataOutput();
        Gate.write(out, rows, quantiser.floatsOf(stage));
        gates.add(new ByteBuffersIndexInput(out.toDataInput(), "gate"));
      }
    }

    /**
     * Counts the rows that are lost at a limit of just their own remoteness, or bounded wrongly.
     */
    int violations(RowBounds bounds, IntToDoubleFunction truth) throws IOException {
      BucketRows reader = new BucketRows(bounds, whole);
      double[] exact = IntStream.range(0, rows.length).mapToDouble(truth).toArray();
      int wrong = 0;
      reader.read(0, rows.length, Double.POSITIVE_INFINITY, BucketRows.ALL);
      for (int row = 0; row < rows.length; row++) {
        bounds.aim(exact[row]);
        boolean holds = bounds.lower(row) <= exact[row] && exact[row] <= bounds.upper(row);
        wrong += holds && bounds.next(row) == row && passesGates(bounds, row, exact[row]) ? 0 : 1;
      }
      // Only a limit that leaves few rows narrows the batch.
      double limit = Arrays.stream(exact).sorted().toArray()[2];
      Selection selection = new Selection();
      reader.select(0, rows.length, limit, selection);
      int selected = 0;
      for (int i = 0; i < selection.size(); i++) {
        double remoteness = exact[selection.row(i)];
        wrong += selection.bound(i) <= remoteness && remoteness <= selection.upperBound(i) ? 0 : 1;
        selected += remoteness <= limit ? 1 : 0;
      }
      return wrong + (selected == Arrays.stream(exact).filter(x -> x <= limit).count() ? 0 : 1);
    }

    private boolean passesGates(RowBounds bounds, int row, double limit) throws IOException {
      int[] sum = {0};
      for (int stage = 0, word = 0; stage < gates.size(); stage++) {
        for (; word < bounds.quantiser.endOf(stage); word++) {
          bounds.weights.addTo(sum, new int[] {rows[row][word]}, 1, word);
        }
        IndexInput in = gates.get(stage);
        in.seek(0);
        Gate gate = new Gate(in);
        in.skipBytes((long) row * Integer.BYTES);
        if (gate.aim(bounds.condition(stage, limit, gate)) && !gate.passes(sum[0], in.readInt())) {
          return false;
        }
      }
      return true;
    }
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
