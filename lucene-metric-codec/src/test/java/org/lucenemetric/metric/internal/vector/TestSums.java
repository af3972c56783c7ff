package org.lucenemetric.metric.internal.vector;

import java.util.List;
import java.util.Random;
import org.lucenemetric.fixtures.RandomValues;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.MetricTestCase;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.Vectorization;

/** The build runs this twice: with the incubating vector module and without it. */
public class TestSums extends MetricTestCase {
  private static final Sums SCALAR = new ScalarSums();

  public void testVectorModuleIsUsedOnlyWhenPresent() {
    assertEquals(Vectorization.isEnabled(), !(Sums.BEST instanceof ScalarSums));
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      assertTrue(Sums.BEST instanceof ScalarSums);
    } else {
      assumeTrue("this JVM or CPU would be slow", Vectorization.isEnabled());
      assertEquals("SimdSums", Sums.BEST.getClass().getSimpleName());
    }
  }

  public void testEverySumEqualsTheScalarOneBitForBit() {
    Random random = fastRandom();
    for (int round = atLeast(300); round > 0; round--) {
      int n = random.nextInt(1, 300);
      Metric<float[]> metric = Metrics.euclidean(n);
      RandomValues<float[]> values = extremeVectors(random, metric, n, true);
      Slice to = Slice.of(random, metric, values.next(random));
      double[] from = random.doubles(n, -3, 3).toArray();
      double factor = random.nextGaussian();
      assertEquals(
          SCALAR.squares(from, to.bytes(), to.offset(), factor),
          Sums.BEST.squares(from, to.bytes(), to.offset(), factor),
          0);
      assertEquals(
          SCALAR.magnitudes(from, to.bytes(), to.offset()),
          Sums.BEST.magnitudes(from, to.bytes(), to.offset()),
          0);
    }
  }

  public void testFiltersRejectWhatIsClearlyBeyondAndNothingElse() {
    Random random = fastRandom();
    for (int n : new int[] {32, 784, 8190, random.nextInt(100, 1000)}) {
      for (SummedMetric metric :
          new SummedMetric[] {new EuclideanMetric(n), new ManhattanMetric(n)}) {
        for (int round = 0; round < 10; round++) {
          float[] a = new float[n];
          float[] b = new float[n];
          for (int i = 0; i < n; i++) {
            a[i] = random.nextFloat();
            b[i] = -random.nextFloat();
          }
          Slice to = Slice.of(random, metric, b);
          double distance = metric.distance(a, b);
          assertFalse(metric.isBeyond(a, to.bytes(), to.offset(), distance));
          assertTrue(metric.isBeyond(a, to.bytes(), to.offset(), 0.998 * distance));
        }
      }
    }
  }

  public void testAngularFilterKeepsWhatIsAtTheLimit() {
    Random random = fastRandom();
    for (int n : new int[] {32, 8190, random.nextInt(33, 400)}) {
      AngularMetric metric = new AngularMetric(n);
      for (RandomValues<float[]> values :
          List.of(
              extremeVectors(random, metric, n, true),
              RandomValues.vectors(random, metric, n, true))) {
        for (int round = 0; round < 60; round++) {
          float[] a = values.next(random);
          float[] b = values.next(random);
          Slice to = Slice.of(random, metric, b);
          double angle = metric.distance(a, b);
          assertEquals(
              angle,
              metric
                  .kernel(metric.encode(a), 0, 4 * n)
                  .distance(to.bytes(), to.offset(), 4 * n, angle),
              0);
        }
      }
    }
  }

  public void testFiltersSurviveOverflowAndUnderflow() {
    Random random = fastRandom();
    int n = random.nextInt(32, 200);
    for (SummedMetric metric :
        new SummedMetric[] {new EuclideanMetric(n), new ManhattanMetric(n)}) {
      RandomValues<float[]> values = extremeVectors(random, metric, n, true);
      for (int round = atLeast(300); round > 0; round--) {
        float[] a = values.next(random);
        float[] b = values.next(random);
        Slice to = Slice.of(random, metric, b);
        assertFalse(metric.isBeyond(a, to.bytes(), to.offset(), metric.distance(a, b)));
      }
    }
  }
}
