package org.lucenemetric.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.MetricFailure;
import org.lucenemetric.metric.internal.Text;

/**
 * Tests a metric on sample values. A search under a distance that breaks an axiom can silently miss
 * documents, so run this on a metric of your own before indexing with it.
 */
public final class MetricCheck {
  private static final int GROUP_SIZE = 200;
  private static final int MAX_GROUPS = 10;
  private static final int NEIGHBOURHOOD_SIZE = 32;

  /** What a metric must obey. */
  public enum Axiom {
    /** A value is at distance zero from itself. */
    IDENTITY,
    /** A distance is neither negative nor NaN. */
    NON_NEGATIVITY,
    /** The distance from a to b is that from b to a. */
    SYMMETRY,
    /** Going from a to c is no longer than going by way of b. */
    TRIANGLE_INEQUALITY,
    /** Decoding a value's bytes gives a value at distance zero from it. */
    ENCODING_ROUND_TRIP,
    /** Parsing a value's text gives a value at distance zero from it. */
    TEXT_ROUND_TRIP,
    /** Given a limit, the metric returns the same distance if that is within it, or else more. */
    EARLY_STOP,
    /**
     * The distance is no less than its {@link Metric#lowerBound}, whose map takes every value. A
     * metric with a bound is tested for this in place of the triangle inequality.
     */
    LOWER_BOUND
  }

  /**
   * Values that break an axiom.
   *
   * @param <T> the type of the values
   * @param axiom the axiom broken
   * @param values one, two or three values; for the triangle inequality, the way from the first to
   *     the last is shorter through the second
   * @param message a sentence that names the axiom, the values and their distances
   */
  public record Violation<T>(Axiom axiom, List<T> values, String message) {

    /** Creates a violation with its own copy of the list. */
    public Violation {
      values = List.copyOf(values);
    }

    /** Returns the message. */
    @Override
    public String toString() {
      return message;
    }
  }

  private MetricCheck() {}

  /**
   * Returns a violation among the values, if one is found. Rounding that searches allow for (see
   * {@link Metric#absoluteError}) is no violation. Exceptions from the metric's distance propagate.
   *
   * <p>Up to 200 values, every pair and triple is tried. A larger sample is shuffled, always in the
   * same way, and up to ten groups of 200 are tried: about 420,000 distance calls at most.
   */
  public static <T> Optional<Violation<T>> findViolation(Metric<T> metric, List<T> values) {
    List<T> sample = new ArrayList<>(values);
    if (sample.size() > GROUP_SIZE) {
      Collections.shuffle(sample, new Random(0));
    }
    int end = Math.min(sample.size(), GROUP_SIZE * MAX_GROUPS);
    for (int start = 0; start < end; start += GROUP_SIZE) {
      List<T> group = sample.subList(start, Math.min(end, start + GROUP_SIZE));
      Optional<Violation<T>> violation = new Group<>(metric, group).check();
      if (violation.isPresent()) {
        return violation;
      }
    }
    return Optional.empty();
  }

  /**
   * As {@link #findViolation}, and then tries every triple in small groups of values that are near
   * each other. Many measures, TLSH among them, break the triangle inequality only between near
   * values. A random group seldom holds three of those, but they are the ones that searches seek.
   *
   * <p>Every value takes part, at a further 40 to 70 distance calls each. Give all the values if
   * that is affordable, as a random sample parts most values from their neighbours.
   */
  public static <T> Optional<Violation<T>> findViolationNearby(Metric<T> metric, List<T> values) {
    return findViolation(metric, values)
        .or(() -> checkNeighbourhoods(metric, new ArrayList<>(values), new Random(0)));
  }

  /** Halves the values by which of two they are nearer to, so near values mostly stay together. */
  private static <T> Optional<Violation<T>> checkNeighbourhoods(
      Metric<T> metric, List<T> values, Random random) {
    if (values.size() <= NEIGHBOURHOOD_SIZE) {
      return new Group<>(metric, values).check();
    }
    record Placed<V>(V value, double side) {}
    T left = values.get(random.nextInt(values.size()));
    T right = values.get(random.nextInt(values.size()));
    List<T> ordered =
        values.stream()
            .map(v -> new Placed<>(v, metric.distance(left, v) - metric.distance(right, v)))
            .sorted(Comparator.comparingDouble(Placed::side))
            .map(Placed::value)
            .toList();
    int half = ordered.size() / 2;
    return checkNeighbourhoods(metric, ordered.subList(0, half), random)
        .or(() -> checkNeighbourhoods(metric, ordered.subList(half, ordered.size()), random));
  }

  private static final class Group<T> {
    private final Metric<T> metric;
    private final List<T> values;
    private final double error;
    private final double[][] distances;

    Group(Metric<T> metric, List<T> values) {
      this.metric = metric;
      this.values = values;
      this.error = metric.absoluteError();
      this.distances = new double[values.size()][];
      for (int a = 0; a < distances.length; a++) {
        T from = values.get(a);
        distances[a] = values.stream().mapToDouble(to -> metric.distance(from, to)).toArray();
      }
    }

    Optional<Violation<T>> check() {
      Bound bound = EncodedMetric.of(metric).bound();
      return checkPairs()
          .or(() -> bound == null ? checkTriples() : Optional.empty())
          .or(() -> checkCopies(Axiom.ENCODING_ROUND_TRIP, "encode and decode", this::recode))
          .or(() -> bound == null ? Optional.empty() : checkBound(bound))
          .or(() -> checkCopies(Axiom.TEXT_ROUND_TRIP, "format and parse", this::reparse))
          .or(this::checkLimits);
    }

    private Optional<Violation<T>> checkPairs() {
      for (int a = 0; a < distances.length; a++) {
        if (!isZero(distances[a][a])) {
          return broken(Axiom.IDENTITY, "identity: " + show(a, a), a);
        }
        for (int b = 0; b < distances.length; b++) {
          if (!(distances[a][b] >= 0)) {
            return broken(Axiom.NON_NEGATIVITY, "non-negativity: " + show(a, b), a, b);
          }
          if (b < a && (exceeds(a, b, most(b, a)) || exceeds(b, a, most(a, b)))) {
            return broken(Axiom.SYMMETRY, "symmetry: " + show(b, a) + ", but " + show(a, b), b, a);
          }
        }
      }
      return Optional.empty();
    }

    private Optional<Violation<T>> checkTriples() {
      for (int a = 0; a < distances.length; a++) {
        for (int b = 0; b < distances.length; b++) {
          for (int c = a + 1; c < distances.length; c++) {
            if (exceeds(a, c, most(a, b) + most(b, c))) {
              String sides = show(a, c) + ", but " + show(a, b) + " and " + show(b, c);
              return broken(
                  Axiom.TRIANGLE_INEQUALITY, "the triangle inequality: " + sides, a, b, c);
            }
          }
        }
      }
      return Optional.empty();
    }

    /** Maps the values as a build does, and allows just the slack that a search does. */
    private Optional<Violation<T>> checkBound(Bound bound) {
      byte[][] images = new byte[distances.length][];
      for (int a = 0; a < images.length; a++) {
        byte[] encoded = metric.encode(values.get(a));
        try {
          images[a] = bound.map().imageOf(encoded, 0, encoded.length);
        } catch (MetricFailure e) {
          String what = "mapping " + show(a) + " fails with " + e.getCause();
          return broken(Axiom.LOWER_BOUND, "its lower bound: " + what, a);
        }
      }
      for (int a = 0; a < images.length; a++) {
        Kernel kernel = bound.metric().kernel(images[a], 0, images[a].length);
        for (int b = a + 1; b < images.length; b++) {
          double mapped = kernel.distance(images[b], 0, images[b].length, Double.POSITIVE_INFINITY);
          if (mapped > bound.reach(distances[a][b])) {
            String what =
                metric.lowerBound() + ": " + show(a, b) + ", but mapped they are at " + mapped;
            return broken(Axiom.LOWER_BOUND, "its lower bound of " + what, a, b);
          }
        }
      }
      return Optional.empty();
    }

    private Optional<Violation<T>> checkCopies(Axiom axiom, String steps, UnaryOperator<T> copier) {
      for (int a = 0; a < distances.length; a++) {
        String what = "the round trip through " + steps + ": " + show(a);
        try {
          double moved = metric.distance(values.get(a), copier.apply(values.get(a)));
          if (!isZero(moved)) {
            return broken(axiom, what + " comes back at distance " + moved, a);
          }
        } catch (RuntimeException e) {
          return broken(axiom, what + " fails with " + e, a);
        }
      }
      return Optional.empty();
    }

    /**
     * Tests early stops from each value to its nearest, as searches mostly have limits near that
     * distance, and to one other value.
     */
    private Optional<Violation<T>> checkLimits() {
      return IntStream.range(0, distances.length)
          .mapToObj(
              a ->
                  checkLimits(a, nearestTo(a)).or(() -> checkLimits(a, (a + 1) % distances.length)))
          .flatMap(Optional::stream)
          .findFirst();
    }

    private int nearestTo(int a) {
      int nearest = a;
      for (int b = 0; b < distances.length; b++) {
        if (distances[a][b] > 0 && (nearest == a || distances[a][b] < distances[a][nearest])) {
          nearest = b;
        }
      }
      return nearest;
    }

    private Optional<Violation<T>> checkLimits(int a, int b) {
      double distance = distances[a][b];
      double justShort = Math.max(0, Math.nextDown(distance));
      for (double limit : new double[] {distance, justShort, distance / 2, 0, 2 * distance}) {
        double stopped = metric.distance(values.get(a), values.get(b), limit);
        if (distance <= limit ? stopped != distance : !(stopped > limit)) {
          String what = show(a, b) + ", but with the limit " + limit + " it gives " + stopped;
          return broken(Axiom.EARLY_STOP, "the rule for stopping early: " + what, a, b);
        }
      }
      return Optional.empty();
    }

    /** Decodes as searches do: from the middle of an array that is then reused. */
    private T recode(T value) {
      byte[] encoded = metric.encode(value);
      byte[] buffer = new byte[encoded.length + 2];
      System.arraycopy(encoded, 0, buffer, 1, encoded.length);
      T decoded = metric.decode(buffer, 1, encoded.length);
      Arrays.fill(buffer, (byte) -1);
      return decoded;
    }

    private T reparse(T value) {
      return metric.parse(metric.format(value));
    }

    private boolean isZero(double distance) {
      return distance >= 0 && distance <= error;
    }

    /** Returns the most that a distance could have been before rounding. */
    private double most(int a, int b) {
      return distances[a][b] * (1 + EncodedMetric.RELATIVE_ERROR) + error;
    }

    private boolean exceeds(int a, int b, double bound) {
      return distances[a][b] * (1 - EncodedMetric.RELATIVE_ERROR) - error > bound;
    }

    private String show(int a) {
      return Text.quote(metric.format(values.get(a)));
    }

    private String show(int a, int b) {
      return "d(" + show(a) + ", " + show(b) + ") = " + distances[a][b];
    }

    private Optional<Violation<T>> broken(Axiom axiom, String what, int... culprits) {
      List<T> named = Arrays.stream(culprits).mapToObj(values::get).toList();
      return Optional.of(
          new Violation<>(axiom, named, "metric '" + metric.name() + "' breaks " + what));
    }
  }
}
