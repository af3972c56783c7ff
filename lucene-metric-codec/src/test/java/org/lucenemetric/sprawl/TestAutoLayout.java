package org.lucenemetric.sprawl;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.lucenemetric.codec.SprawlInfo;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.sprawl.internal.measure.Search;

public class TestAutoLayout extends BaseLayoutTestCase {

  public void testEveryMetric() throws IOException {
    for (RandomValues<?> values : RandomValues.all(random())) {
      checkRandomIndex(Layout.AUTO, values, random().nextInt(1, 700));
    }
  }

  public void testEveryMetricPrunes() throws IOException {
    for (RandomValues<?> values : RandomValues.all(random())) {
      checkPrunes(values, 1200, "");
    }
  }

  /** With fewer dimensions, one stage now and then leaves too little for a second to pay. */
  public void testSeveralStagesOfPivots() throws IOException {
    Metric<float[]> metric = Metrics.manhattan(14);
    Function<Random, float[]> uniform =
        random -> {
          float[] vector = new float[14];
          for (int i = 0; i < vector.length; i++) {
            vector[i] = random.nextFloat();
          }
          return vector;
        };
    checkPrunes(new RandomValues<>(metric, uniform), 6000, "32 pivots");
  }

  /** A block that went down the tree once for each member would cost what its members do alone. */
  public void testBlockOfRangesWalksTogether() throws IOException {
    for (int dimensions : new int[] {1, 3, 6, 40}) {
      // The values lie in a plane, whatever the number of dimensions, so boxes prune.
      Function<Random, float[]> inPlane =
          random -> {
            float[] vector = new float[dimensions];
            float x = random.nextFloat();
            float y = random.nextFloat();
            for (int i = 0; i < dimensions; i++) {
              vector[i] = i % 2 == 0 ? x : y;
            }
            return vector;
          };
      RandomValues<float[]> values = new RandomValues<>(Metrics.euclidean(dimensions), inPlane);
      withSegment(
          Layout.AUTO,
          values.metric(),
          values.list(random(), 2000),
          reader -> {
            WalkChecker<float[]> checker = new WalkChecker<>(reader, FIELD, values.metric());
            double share = checker.checkBlock(random(), values.list(random(), Search.BLOCK));
            assertTrue(dimensions + " dimensions: " + share, share < 0.75);
          });
    }
  }

  /** Long texts of many sizes share large buckets, of which a search reads only some stripes. */
  public void testLongSlices() throws IOException {
    Function<Random, String> text = r -> letters(r, r.nextInt(25, 56));
    checkPrunes(new RandomValues<>(Metrics.levenshtein(), text), 5000, "sliced signatures of 256");
  }

  /** Short texts lack more of a long query's letters than the counters of their slices can hold. */
  public void testFullCounters() throws IOException {
    Metric<String> edits = Metrics.levenshtein();
    withSegment(
        Layout.AUTO,
        edits,
        new RandomValues<>(edits, random -> letters(random, 6)).list(random(), 1500),
        reader -> {
          WalkChecker<String> checker = new WalkChecker<>(reader, FIELD, edits);
          String query = "thequickbrownfoxjumpsoverthelazydog";
          for (int radius = query.length() - 6; radius <= query.length(); radius++) {
            checker.checkRange(query, radius);
          }
          checker.checkNearest(query, 10);
          checker.checkAmbit(random(), List.of(query, "fox"));
        });
  }

  private static String letters(Random random, int count) {
    return new String(random.ints(count, 'a', 'z').toArray(), 0, count);
  }

  /** Codes of whole longs are their own rows, in buckets too large to rank for the nearest. */
  public void testCodesAsRows() throws IOException {
    for (int words : new int[] {1, 2, 4, 8, 16, random().nextInt(3, 24), 300}) {
      int bits = words * Long.SIZE;
      RandomValues<byte[]> codes = RandomValues.codes(random(), Metrics.hamming(bits), bits);
      checkPrunes(codes, words <= 4 ? 6000 : 300, "codes of " + bits + " bits");
    }
  }

  /** Random codes leave nothing to prune, so the walk gives up its order and its table. */
  public void testNothingPrunes() throws IOException {
    Function<Random, byte[]> code =
        random -> {
          byte[] bytes = new byte[129];
          random.nextBytes(bytes);
          return bytes;
        };
    RandomValues<byte[]> values = new RandomValues<>(Metrics.hamming(1032), code);
    withSegment(
        Layout.AUTO,
        values.metric(),
        values.list(random(), 9000),
        reader -> {
          WalkChecker<byte[]> checker = new WalkChecker<>(reader, FIELD, values.metric());
          assertTrue(checker.checkNearest(values.next(random()), 10) > 4500);
          checker.checkBall(random(), values.next(random()));
        });
  }

  /** Components from the least float to the greatest, in one segment. */
  public void testExtremeMagnitudes() throws IOException {
    for (int n : new int[] {1, 3, 20}) {
      int usual = random().nextInt(-149, 128);
      Function<Random, float[]> vectors =
          random -> {
            int exponent = random.nextInt(4) == 0 ? random.nextInt(-149, 128) : usual;
            float[] vector = new float[n];
            for (int i = 0; i < n; i++) {
              vector[i] = Math.scalb(random.nextFloat(-1.99f, 1.99f), exponent);
            }
            return vector;
          };
      checkRandomIndex(Layout.AUTO, new RandomValues<>(Metrics.euclidean(n), vectors), 500);
      checkRandomIndex(Layout.AUTO, new RandomValues<>(Metrics.manhattan(n), vectors), 500);
    }
  }

  private static <T> void checkPrunes(RandomValues<T> values, int docs, String table)
      throws IOException {
    List<T> indexed = new ArrayList<>(values.list(random(), docs));
    withSegment(
        Layout.AUTO,
        values.metric(),
        indexed,
        reader -> {
          SprawlInfo info = SprawlInfo.of(reader, FIELD);
          assertTrue(info.outline(0).toString(), info.outline(0).description().contains(table));
          info.checkResponsibility();
          WalkChecker<T> checker = new WalkChecker<>(reader, FIELD, values.metric());
          long calls = 0;
          for (int query = 0; query < 5; query++) {
            calls += checker.checkNearest(indexed.get(query), 1);
            calls += checker.checkRange(indexed.get(query), 0);
            checker.checkBall(random(), values.next(random()));
          }
          checker.checkAmbit(random(), values.list(random(), 2));
          assertTrue(values + ": " + calls + " calls", calls / 10 < checker.points() / 4);
        });
  }
}
