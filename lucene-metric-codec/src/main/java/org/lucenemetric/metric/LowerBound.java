package org.lucenemetric.metric;

import java.util.Objects;
import java.util.function.Function;
import org.lucenemetric.metric.internal.BuiltInMetric;

/**
 * A promise that a distance is never less than a built-in metric's, between mapped values and times
 * a factor. A {@link Metric} that {@linkplain Metric#lowerBound gives one} is indexed as that
 * built-in metric is, and its own distance is called only on the values that the bound leaves.
 *
 * <pre>{@code
 * // An edit costs 1, but one vowel for another costs 0.5.
 * public LowerBound<String> lowerBound() {
 *   return LowerBound.of(Metrics.levenshtein(), text -> text.replaceAll("[eiou]", "a"), 1);
 * }
 * }</pre>
 *
 * <p>Searches are exact if the promise holds, and the nearer the bound comes to the distance, the
 * faster they are. A promise that fails loses hits with no error, so test it with {@link
 * MetricCheck}. It may be off by the rounding that {@link Metric#absoluteError} allows.
 *
 * @param <T> the type of the values
 */
public final class LowerBound<T> {
  private final Metric<?> builtIn;
  private final Function<? super T, byte[]> encoder;
  private final double factor;

  private LowerBound(Metric<?> builtIn, Function<? super T, byte[]> encoder, double factor) {
    this.builtIn = builtIn;
    this.encoder = encoder;
    this.factor = factor;
  }

  /**
   * Promises that {@code factor * builtIn.distance(map(a), map(b))} never exceeds the distance from
   * a to b.
   *
   * @param builtIn one of {@link Metrics}
   * @param map thread-safe. An index stores what it gives, so change it only together with the
   *     built-in metric, or index again. A segment in which it throws is scanned instead
   * @param factor above 0, and finite
   * @throws IllegalArgumentException if the metric is not built in, or the factor is out of range
   */
  public static <T, U> LowerBound<T> of(
      Metric<U> builtIn, Function<? super T, ? extends U> map, double factor) {
    Objects.requireNonNull(map, "map");
    if (!(Objects.requireNonNull(builtIn, "builtIn") instanceof BuiltInMetric)) {
      throw new IllegalArgumentException(
          "a lower bound needs a built-in metric, but got '" + builtIn.name() + "'");
    }
    if (!(factor > 0 && factor < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("factor must be above 0 and finite, but got " + factor);
    }
    LowerBound<U> below = builtIn.lowerBound();
    return below == null
        ? new LowerBound<>(builtIn, value -> builtIn.encode(map.apply(value)), factor)
        : new LowerBound<>(
            below.builtIn, value -> below.encode(map.apply(value)), factor * below.factor);
  }

  /**
   * Returns the metric that indexes the mapped values. If the one given has a lower bound itself,
   * as {@code osa} has, this and the other methods speak of the two bounds combined.
   */
  public Metric<?> builtIn() {
    return builtIn;
  }

  /** Returns the factor on the distances of {@link #builtIn}. */
  public double factor() {
    return factor;
  }

  /**
   * Maps a value, and returns the result as {@link #builtIn} encodes it.
   *
   * @throws IllegalArgumentException if that metric refuses the result
   */
  public byte[] encode(T value) {
    return encoder.apply(value);
  }

  @Override
  public String toString() {
    return factor + " * " + builtIn.name();
  }
}
