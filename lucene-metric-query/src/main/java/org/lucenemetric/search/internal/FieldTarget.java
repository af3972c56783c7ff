package org.lucenemetric.search.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Nearness;
import org.lucenemetric.sprawl.internal.measure.Target;

/**
 * What a search measures in a field: the distance to a value, or weighted sums of the distances to
 * several. Either is called a value's <i>remoteness</i>, and lower is better. This class checks and
 * copies its input, and gives queries their equality and their text.
 */
public final class FieldTarget {
  /** The most foci, and the most rows, of an ambit. */
  static final int MAX_SIZE = 64;

  private static final double[][] UNWEIGHTED = {};
  private static final double[] NO_OFFSETS = {};

  private final String field;
  private final Metric<?> metric;
  private final byte[][] foci;
  private final double[][] weights;
  private final double[] offsets;

  /** The least similarity that each value is tested for; NaN if a radius alone decides. */
  private final double minSimilarity;

  private final Target sought;
  private final double maxRemoteness;

  private FieldTarget(
      String field, Metric<?> metric, byte[][] foci, double[][] weights, double[] offsets) {
    this(
        field,
        metric,
        foci,
        weights,
        offsets,
        weights.length == 0
            ? Target.ball(EncodedMetric.of(metric), foci[0])
            : Target.ambit(EncodedMetric.of(metric), Arrays.asList(foci), weights, offsets));
  }

  private FieldTarget(
      String field,
      Metric<?> metric,
      byte[][] foci,
      double[][] weights,
      double[] offsets,
      Target sought) {
    this.field = Objects.requireNonNull(field, "field");
    this.metric = metric;
    this.foci = foci;
    this.weights = weights;
    this.offsets = offsets;
    this.sought = sought;
    this.minSimilarity = Double.NaN;
    this.maxRemoteness = Double.POSITIVE_INFINITY;
  }

  private FieldTarget(FieldTarget ball, double minSimilarity) {
    this.field = ball.field;
    this.metric = ball.metric;
    this.foci = ball.foci;
    this.weights = UNWEIGHTED;
    this.offsets = NO_OFFSETS;
    Nearness nearness = Nearness.similar(metric, minSimilarity);
    this.minSimilarity = nearness.isRadius() ? Double.NaN : minSimilarity + 0.0;
    this.sought = nearness.target(foci[0]);
    this.maxRemoteness = nearness.radius(foci[0]);
  }

  /** Measures the distance to a value. */
  public static <T> FieldTarget distance(String field, Metric<T> metric, T value) {
    return new FieldTarget(
        field, metric, new byte[][] {encode(metric, value)}, UNWEIGHTED, NO_OFFSETS);
  }

  /** Measures the distance to a value that the index holds. */
  public static FieldTarget stored(String field, Metric<?> metric, BytesRef encoded) {
    byte[][] foci = {BytesRef.deepCopyOf(encoded).bytes};
    return new FieldTarget(field, metric, foci, UNWEIGHTED, NO_OFFSETS);
  }

  /** Measures the negated dot product with a vector. */
  public static FieldTarget product(String field, Metric<float[]> metric, float[] vector) {
    if (!metric.name().startsWith("euclidean:")) {
      throw new IllegalArgumentException(
          "dot products need a field of euclidean:N, but the metric is '" + metric.name() + "'");
    }
    byte[] encoded = encode(metric, vector);
    Target sought = Target.product(EncodedMetric.of(metric), encoded);
    return new FieldTarget(field, metric, new byte[][] {encoded}, UNWEIGHTED, NO_OFFSETS, sought);
  }

  /** Measures a weighted sum of the distances to foci. */
  public static <T> FieldTarget sum(
      String field, Metric<T> metric, List<T> foci, double[] weights) {
    return excess(field, metric, foci, new double[][] {weights}, new double[1]);
  }

  /** Measures the most by which a row's weighted sum exceeds that row's radius. */
  public static <T> FieldTarget excess(
      String field, Metric<T> metric, List<T> foci, double[][] weights, double[] radii) {
    checkSize("foci", foci.size());
    checkSize("rows of weights", weights.length);
    if (radii.length != weights.length) {
      throw new IllegalArgumentException(
          "expected a radius for each of " + weights.length + " rows, but got " + radii.length);
    }
    double[][] rows = new double[weights.length][];
    double[] offsets = new double[weights.length];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = checkWeights(weights[row].clone(), foci.size());
      offsets[row] = checkSignedRadius(radii[row]);
    }
    List<byte[]> encoded = new ArrayList<>(foci.size());
    for (T focus : foci) {
      encoded.add(encode(metric, focus));
    }
    return new FieldTarget(field, metric, encoded.toArray(new byte[0][]), rows, offsets);
  }

  /** Returns a copy under which just the values this similar are within {@link #maxRemoteness}. */
  public FieldTarget withMinSimilarity(double similarity) {
    if (isWeighted()) {
      throw new IllegalArgumentException(
          "a sum of distances or a dot product has no similarity; give a radius instead");
    }
    return new FieldTarget(this, similarity);
  }

  /** Returns the radius that the least similarity implies; infinite if there is none. */
  public double maxRemoteness() {
    return maxRemoteness;
  }

  /** Returns whether a remoteness stands for a value that failed the test of similarity. */
  public boolean isTooDissimilar(double remoteness) {
    return sought.testsValues() && remoteness == Double.POSITIVE_INFINITY;
  }

  /** Returns a radius around a value, if it is valid. */
  public static double checkRadius(double radius) {
    if (!(radius >= 0)) {
      throw new IllegalArgumentException("radius must be at least 0, but is " + radius);
    }
    return radius + 0.0; // makes -0.0 equal 0.0
  }

  /** Returns a bound on a weighted sum, if it is valid. */
  public static double checkSignedRadius(double radius) {
    if (Double.isNaN(radius)) {
      throw new IllegalArgumentException("radius must be a number, but is NaN");
    }
    return radius + 0.0;
  }

  private static void checkSize(String what, int size) {
    if (size < 1 || size > MAX_SIZE) {
      throw new IllegalArgumentException(
          "the number of " + what + " must be from 1 to " + MAX_SIZE + ", but is " + size);
    }
  }

  private static double[] checkWeights(double[] row, int foci) {
    if (row.length != foci) {
      throw new IllegalArgumentException(
          "expected a weight for each of " + foci + " foci, but got " + row.length);
    }
    for (double weight : row) {
      if (!Double.isFinite(weight)) {
        throw new IllegalArgumentException("weights must be finite, but one is " + weight);
      }
    }
    return row;
  }

  private static <T> byte[] encode(Metric<T> metric, T value) {
    Objects.requireNonNull(metric, "metric");
    // A metric may hand back the caller's own array.
    return FieldEncoding.encodeUntagged(metric, Objects.requireNonNull(value, "value")).clone();
  }

  /** Returns the name of the field. */
  public String field() {
    return field;
  }

  String metricName() {
    return metric.name();
  }

  /** Returns a new means of measuring values, for one thread. */
  public Measurer measurer() {
    return sought.measurer();
  }

  /**
   * Returns, as text, the first of a document's values that has the given remoteness, if any has.
   */
  public @Nullable String valueAt(LeafReader reader, int doc, double remoteness)
      throws IOException {
    SegmentField opened = SegmentField.open(reader, field, metricName());
    if (opened == null) {
      return null;
    }
    SortedSetDocValues ords = opened.docValues();
    Measurer measurer = measurer();
    for (int left = ords.advanceExact(doc) ? ords.docValueCount() : 0; left > 0; left--) {
      byte[] value = BytesRef.deepCopyOf(opened.untagged(ords, ords.nextOrd())).bytes;
      if (measurer.remoteness(value, 0, value.length, remoteness) == remoteness) {
        return format(metric, value);
      }
    }
    return null;
  }

  /** Returns whether the remoteness is weighted sums or a dot product, and so may be below 0. */
  public boolean isWeighted() {
    return weights.length > 0 || sought.isProduct();
  }

  /** Returns whether the remoteness is a distance, or one sum with no negative weight. */
  public boolean isDistanceLike() {
    if (weights.length != 1) {
      return !isWeighted();
    }
    for (double weight : weights[0]) {
      if (weight < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns about how much heap the foci and weights take. */
  public long ramBytesUsed() {
    long bytes = 2 * RamUsageEstimator.sizeOf(offsets);
    for (byte[] focus : foci) {
      bytes += RamUsageEstimator.sizeOf(focus) + (long) Double.BYTES * weights.length;
    }
    return bytes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldTarget that
        && field.equals(that.field)
        && metricName().equals(that.metricName())
        && sought.isProduct() == that.sought.isProduct()
        && Arrays.deepEquals(foci, that.foci)
        && Arrays.deepEquals(weights, that.weights)
        && Arrays.equals(offsets, that.offsets)
        && Double.compare(minSimilarity, that.minSimilarity) == 0
        && maxRemoteness == that.maxRemoteness;
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        field,
        metricName(),
        Arrays.deepHashCode(foci),
        Arrays.deepHashCode(weights),
        Arrays.hashCode(offsets),
        minSimilarity);
  }

  @Override
  public String toString() {
    StringJoiner values = new StringJoiner("; ", field + ":" + metricName() + "(", ")");
    for (byte[] focus : foci) {
      values.add(format(metric, focus));
    }
    return switch (weights.length) {
      case 0 ->
          values
              + (sought.isProduct() ? " by dot product" : "")
              + (Double.isNaN(minSimilarity) ? "" : " minSimilarity=" + minSimilarity);
      case 1 -> values + " weights=" + Arrays.toString(weights[0]);
      default ->
          values
              + " weights="
              + Arrays.deepToString(weights)
              + " radii="
              + Arrays.toString(offsets);
    };
  }

  private static <T> String format(Metric<T> metric, byte[] encoded) {
    return metric.format(metric.decode(encoded, 0, encoded.length));
  }
}
