package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.fixtures.Embeddings;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metrics;

public class TestQuantisedTable extends BaseLayoutTestCase {
  public void testSmallSegmentsNeedNoAxes() throws IOException {
    check(Embeddings.of(random(), Metrics.angular(100), 100), 600, "on the components");
  }

  public void testLargeSegmentsTurnToPrincipalAxes() throws IOException {
    check(Embeddings.of(random(), Metrics.euclidean(96), 96), 5000, "principal axes");
  }

  public void testLongestVectors() throws IOException {
    check(Embeddings.of(random(), Metrics.euclidean(8190), 8190), 140, "on the components");
  }

  public void testOutliersSpoilOnlyTheirOwnRows() throws IOException {
    RandomValues<float[]> usual = Embeddings.of(random(), Metrics.euclidean(64), 64);
    Function<Random, float[]> some =
        random -> {
          float[] vector = usual.next(random);
          vector[3] = 7;
          if (random.nextInt(60) == 0) {
            vector[random.nextInt(64)] =
                Math.scalb(random.nextFloat(-1.99f, 1.99f), random.nextInt(128));
          }
          return vector;
        };
    RandomValues<float[]> values = new RandomValues<>(usual.metric(), some);
    check(values, 2500, "quantised");
    checkRandomIndex(Layout.AUTO, values, 700);
  }

  public void testFewDirectionsKeepFloatCoordinates() throws IOException {
    Function<Random, float[]> flat =
        random -> {
          float[] vector = new float[64];
          for (int i = 0; i < vector.length; i++) {
            vector[i] = i < 4 ? random.nextFloat() : vector[i % 4];
          }
          return vector;
        };
    check(new RandomValues<>(Metrics.euclidean(64), flat), 1000, "15 principal axes");
  }

  private static void check(RandomValues<float[]> values, int docs, String table)
      throws IOException {
    withSegment(
        Layout.AUTO,
        values.metric(),
        values.list(random(), docs),
        reader -> {
          SprawlInfo info = SprawlInfo.of(reader, FIELD);
          assertTrue(info.outline(0).toString(), info.outline(0).description().contains(table));
          info.checkResponsibility();
          WalkChecker<float[]> checker = new WalkChecker<>(reader, FIELD, values.metric());
          long[] calls = new long[5];
          for (int query = 0; query < calls.length; query++) {
            calls[query] = checker.checkNearest(values.next(random()), 1);
            checker.checkBall(random(), values.next(random()));
          }
          checker.checkAmbit(random(), values.list(random(), 2));
          // The median, as a query may be an outlier.
          Arrays.sort(calls);
          assertTrue(Arrays.toString(calls), calls[2] < 40 + docs / 8);
        });
  }
}
