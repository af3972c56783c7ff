package org.lucenemetric.metric;

import java.nio.charset.StandardCharsets;
import org.apache.lucene.util.UnicodeUtil;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Text;

/**
 * A distance between values, and those values' forms as text and as bytes.
 *
 * <p>The distance must be symmetric, non-negative, zero from a value to itself, and obey the
 * triangle inequality, unless it has a {@link #lowerBound}. Distinct values may be at distance
 * zero.
 *
 * <p>{@link Metrics} has the built-in ones. For one of your own, implement the four abstract
 * methods in a public class with a public constructor that takes no arguments, and list that class
 * in {@code META-INF/services/org.lucenemetric.metric.Metric}. An index records only the metric's
 * name, so neither the distance nor the encoding behind a name may ever change. Implementations
 * must be thread-safe, and must not change the values that they are given. {@link FloatArrayMetric}
 * and {@link ByteArrayMetric} leave only the name and the distance to write.
 *
 * @param <T> the type of the values
 */
public interface Metric<T> {

  /** Returns the name by which {@link Metrics#forName} finds this metric, argument included. */
  String name();

  /** Returns the distance between two values. Every search answers as this method would. */
  double distance(T a, T b);

  /**
   * Returns exactly what {@link #distance(Object, Object)} does if that is at most the limit, and
   * any number above the limit otherwise. Most values that a search measures are beyond its limit,
   * so a costly metric should override this to stop as soon as it knows that much. {@link
   * MetricCheck} tests that the two methods agree.
   *
   * @param limit at least 0
   */
  default double distance(T a, T b, double limit) {
    return distance(a, b);
  }

  /**
   * Returns a built-in metric that this distance is never less than, or null, the default. With a
   * bound, the field gets that metric's index, which mostly prunes far better than pivots do, and
   * the distance need not obey the triangle inequality.
   *
   * <p>A metric may gain a bound after it has been used. Its older segments are then scanned, with
   * the same answers, until they are merged or rewritten. This is called for each query, so it
   * should be cheap.
   */
  default @Nullable LowerBound<T> lowerBound() {
    return null;
  }

  /**
   * Reads a value from text.
   *
   * @throws IllegalArgumentException if the text is not a value of this metric
   */
  T parse(String text);

  /** Writes a value as text that {@link #parse} reads back. */
  String format(T value);

  /**
   * Returns the bytes that an index stores for a value: by default, its text in UTF-8, once {@link
   * #parse} has accepted that. Override it together with {@link #decode} for speed, as a search
   * decodes each value that it measures; it must then refuse invalid values itself.
   *
   * @throws IllegalArgumentException if the value is not valid for this metric
   */
  default byte[] encode(T value) {
    String text = format(value);
    if (!UnicodeUtil.validUTF16String(text)) {
      throw new IllegalArgumentException(
          name() + ": UTF-8 cannot hold the unpaired surrogate in " + Text.quote(text));
    }
    parse(text); // a stored value that cannot be read would fail every search of its segment
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /**
   * Reads what {@link #encode} wrote. The result must not refer to the array, which is reused.
   *
   * <p><b>Do not pass a field's doc value.</b> That starts with a tag of the metric, which this
   * method would take for part of the value, often with no error. Read a document's values with
   * {@code MetricValues.of}.
   */
  default T decode(byte[] bytes, int offset, int length) {
    return parse(new String(bytes, offset, length, StandardCharsets.UTF_8));
  }

  /**
   * Returns the radius within which values are at least as similar as given. The edit distances
   * have no such radius, as their similarity depends on the lengths; queries take that similarity
   * itself.
   *
   * @throws IllegalArgumentException if this metric has no similarity, or it is out of range
   */
  default double radiusForSimilarity(double minSimilarity) {
    throw new IllegalArgumentException(
        "metric '" + name() + "' has no similarity; give a radius instead");
  }

  /**
   * Returns the most by which rounding can move a distance, beyond the relative error of 2^-18 that
   * searches always allow for. The default, 1e-7, covers the square root or arc cosine of a rounded
   * double. Too large a figure only costs speed.
   */
  default double absoluteError() {
    return 1e-7;
  }

  /**
   * Returns the member of this metric's family that has the given argument. {@link Metrics#forName}
   * calls it with {@code "12"} on the service named {@code clock} to find {@code clock:12}.
   *
   * @throws IllegalArgumentException if the argument is not valid
   */
  default Metric<T> withArgument(String argument) {
    throw new IllegalArgumentException(
        "metric '" + name() + "' takes no argument, but got '" + argument + "'");
  }
}
