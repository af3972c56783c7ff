package org.lucenemetric.metric;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.lucenemetric.metric.MetricCheck.Axiom;
import org.lucenemetric.metric.MetricCheck.Violation;
import org.lucenemetric.metric.internal.Kernel;

/** The check names the axiom that a distance breaks, and the values that show it. */
public class TestMetricCheck extends MetricTestCase {
  private static final List<Double> NUMBERS = List.of(0.0, 1.0, 2.5);

  private static void assertBreaks(Axiom axiom, Metric<Double> metric, Double... values) {
    Violation<Double> violation = MetricCheck.findViolation(metric, NUMBERS).orElseThrow();
    assertEquals(axiom, violation.axiom());
    assertEquals(List.of(values), violation.values());
  }

  private static Metric<Double> bent(ToDoubleBiFunction<Double, Double> distance) {
    return new NumberMetric("bent", distance);
  }

  public void testOneMinusCosine() {
    // The directions of (1,0), (1,1) and (0,1).
    Metric<Double> cosine = bent((a, b) -> 1 - Math.cos(Math.toRadians(a - b)));
    Violation<Double> violation =
        MetricCheck.findViolation(cosine, List.of(0.0, 90.0, 45.0)).orElseThrow();
    assertEquals(Axiom.TRIANGLE_INEQUALITY, violation.axiom());
    assertEquals(List.of(0.0, 45.0, 90.0), violation.values());
    for (String phrase :
        List.of("'bent'", "triangle", "d('0.0', '90.0') = ", "d('45.0', '90.0')")) {
      assertTrue(violation.message(), violation.message().contains(phrase));
    }
  }

  public void testEachAxiom() {
    assertBreaks(Axiom.IDENTITY, bent((a, b) -> 1), 0.0);
    assertBreaks(Axiom.NON_NEGATIVITY, bent((a, b) -> a - b), 0.0, 1.0);
    assertBreaks(Axiom.NON_NEGATIVITY, bent((a, b) -> a.equals(b) ? 0 : Double.NaN), 0.0, 1.0);
    assertBreaks(Axiom.SYMMETRY, bent((a, b) -> Math.max(0, a - b)), 0.0, 1.0);
    assertBreaks(Axiom.TRIANGLE_INEQUALITY, bent((a, b) -> (a - b) * (a - b)), 0.0, 1.0, 2.5);
  }

  public void testRoundTrips() {
    Metric<Double> truncating =
        new NumberMetric("truncating") {
          @Override
          public byte[] encode(Double value) {
            return super.encode(Math.floor(value));
          }
        };
    assertBreaks(Axiom.ENCODING_ROUND_TRIP, truncating, 2.5);
    Metric<Double> unreadable =
        new NumberMetric("unreadable") {
          @Override
          public Double parse(String text) {
            throw new IllegalArgumentException("not today");
          }

          @Override
          public byte[] encode(Double value) {
            return format(value).getBytes(StandardCharsets.UTF_8);
          }

          @Override
          public Double decode(byte[] bytes, int offset, int length) {
            return super.parse(new String(bytes, offset, length, StandardCharsets.UTF_8));
          }
        };
    assertBreaks(Axiom.TEXT_ROUND_TRIP, unreadable, 0.0);
  }

  private static Metric<Double> stopping(DoubleBinaryOperator givenDistanceAndLimit) {
    return new NumberMetric("stopping") {
      @Override
      public double distance(Double a, Double b, double limit) {
        return givenDistanceAndLimit.applyAsDouble(distance(a, b), limit);
      }
    };
  }

  public void testEarlyStops() {
    Metric<Double> sound = stopping((distance, limit) -> distance > limit ? INFINITY : distance);
    assertEquals(Optional.empty(), MetricCheck.findViolation(sound, NUMBERS));
    assertBreaks(Axiom.EARLY_STOP, stopping((d, limit) -> d >= limit ? INFINITY : d), 0.0, 1.0);
    assertBreaks(Axiom.EARLY_STOP, stopping(Math::min), 0.0, 1.0);
    assertBreaks(Axiom.EARLY_STOP, stopping((d, limit) -> d > limit ? Double.NaN : d), 0.0, 1.0);
  }

  public void testSearchesPassOnTheirLimit() {
    Metric<Double> metric = stopping((distance, limit) -> distance > limit ? limit + 1 : distance);
    Kernel kernel = Slice.of(random(), metric, 0.0).kernel(metric);
    byte[] nine = metric.encode(9.0);
    assertEquals(3, kernel.distance(nine, 0, nine.length, 2), 0);
    assertEquals(1, kernel.distance(nine, 0, nine.length, -5), 0);
    assertEquals(9, kernel.distance(nine, 0, nine.length, INFINITY), 0);
  }

  public void testTextThatUtf8CannotHold() {
    Metric<Double> halved =
        new NumberMetric("halved") {
          @Override
          public String format(Double value) {
            return value + "\uD800";
          }
        };
    String message = MetricCheck.findViolation(halved, NUMBERS).orElseThrow().message();
    assertTrue(message, message.contains("unpaired surrogate"));
  }

  public void testToleratesRoundingAndInfinity() {
    List<Double> numbers = fastRandom().doubles(60, 0, 1e6).boxed().toList();
    Metric<Double> inFloats = bent((a, b) -> (float) Math.abs(a - b));
    Metric<Double> islands = bent((a, b) -> a < 5e5 == b < 5e5 ? Math.abs(a - b) : INFINITY);
    assertEquals(Optional.empty(), MetricCheck.findViolation(inFloats, numbers));
    assertEquals(Optional.empty(), MetricCheck.findViolation(islands, numbers));
    assertEquals(Optional.empty(), MetricCheck.findViolation(inFloats, List.of()));
  }

  /** As in TLSH, a difference of three steps costs double, which shows only between near values. */
  public void testFaultsAmongNearNeighbours() {
    Metric<Double> steep = bent((a, b) -> Math.abs(a - b) == 3 ? 6 : Math.abs(a - b));
    List<Double> numbers = new ArrayList<>();
    for (int i = 0; i < 10_000; i++) {
      numbers.add(100.0 * i);
    }
    for (int i = 0; i < 10_000; i += 500) {
      numbers.addAll(List.of(100.0 * i + 1, 100.0 * i + 3));
    }
    assertEquals(Optional.empty(), MetricCheck.findViolation(steep, numbers));
    Violation<Double> violation = MetricCheck.findViolationNearby(steep, numbers).orElseThrow();
    assertEquals(Axiom.TRIANGLE_INEQUALITY, violation.axiom());
    assertTrue(violation.message(), violation.message().contains(" = 6.0"));
    assertEquals(
        Optional.empty(), MetricCheck.findViolationNearby(new NumberMetric("line"), numbers));
    assertEquals(Optional.empty(), MetricCheck.findViolationNearby(steep, List.of()));
  }

  private static Metric<Double> bounded(
      ToDoubleBiFunction<Double, Double> distance, Function<Double, float[]> map, double factor) {
    return new NumberMetric("bounded", distance) {
      @Override
      public LowerBound<Double> lowerBound() {
        return LowerBound.of(Metrics.euclidean(1), map, factor);
      }
    };
  }

  private static float[] alone(double number) {
    return new float[] {(float) number};
  }

  public void testBoundTakesThePlaceOfTheTriangle() {
    ToDoubleBiFunction<Double, Double> convex = (a, b) -> Math.abs(a - b) + (a - b) * (a - b);
    assertBreaks(Axiom.TRIANGLE_INEQUALITY, bent(convex), 0.0, 1.0, 2.5);
    assertEquals(
        Optional.empty(), MetricCheck.findViolation(bounded(convex, n -> alone(n), 2), NUMBERS));
    Metric<Double> greedy = bounded(convex, n -> alone(n), 2.001);
    assertBreaks(Axiom.LOWER_BOUND, greedy, 0.0, 1.0);
    assertEquals(
        "metric 'bounded' breaks its lower bound of 2.001 * euclidean:1:"
            + " d('0.0', '1.0') = 2.0, but mapped they are at 1.0",
        MetricCheck.findViolation(greedy, NUMBERS).orElseThrow().message());
    assertBreaks(Axiom.LOWER_BOUND, bounded(convex, n -> alone(1 / (n - 1)), 1), 1.0);
  }

  public void testBoundThatFailsOnlyNearby() {
    Metric<Double> squared = bounded((a, b) -> (a - b) * (a - b), n -> alone(n), 1);
    List<Double> numbers = new ArrayList<>();
    for (int i = 0; i < 10_000; i++) {
      numbers.add(100.0 * i);
    }
    for (int i = 0; i < 10_000; i += 2000) {
      numbers.add(100.0 * i + 0.5);
    }
    assertEquals(Optional.empty(), MetricCheck.findViolation(squared, numbers));
    Violation<Double> violation = MetricCheck.findViolationNearby(squared, numbers).orElseThrow();
    assertEquals(Axiom.LOWER_BOUND, violation.axiom());
    assertEquals(0.5, Math.abs(violation.values().get(0) - violation.values().get(1)), 0);
  }

  public void testBoundsAreCheckedAndCombined() {
    assertRefused(
        () -> LowerBound.of(new NumberMetric("line"), (Double n) -> n, 1), "built-in", "'line'");
    for (double factor : new double[] {0, -1, INFINITY, Double.NaN}) {
      assertRefused(() -> LowerBound.of(Metrics.osa(), Object::toString, factor), "factor");
    }
    assertEquals("2.0 * damerau", LowerBound.of(Metrics.osa(), Object::toString, 2).toString());
    LowerBound<Integer> twice = LowerBound.of(Metrics.jaroWinkler(), Object::toString, 0.5);
    assertEquals("0.1 * jaccard:hashed", twice.toString());
    assertEquals("00880100" + "01880100" + "00900100", HexFormat.of().formatHex(twice.encode(121)));
  }

  public void testWorkIsBoundedOnLargeSamples() {
    int[] calls = {0};
    int[] limitedCalls = {0};
    Metric<Double> counting =
        new NumberMetric("counting") {
          @Override
          public double distance(Double a, Double b) {
            calls[0]++;
            return Math.abs(a - b);
          }

          @Override
          public double distance(Double a, Double b, double limit) {
            limitedCalls[0]++;
            return Math.abs(a - b);
          }
        };
    List<Double> numbers = fastRandom().doubles(100_000).boxed().toList();
    assertEquals(Optional.empty(), MetricCheck.findViolation(counting, numbers));
    assertTrue("calls: " + calls[0], calls[0] < 410_000);
    assertTrue("calls with a limit: " + limitedCalls[0], limitedCalls[0] <= 20_000);
  }
}
