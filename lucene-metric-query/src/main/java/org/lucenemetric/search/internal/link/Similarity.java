package org.lucenemetric.search.internal.link;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.EditSimilarity;
import org.lucenemetric.metric.internal.EncodedMetric;

/**
 * A metric's similarity as a number, and a <i>ladder</i> of ever wider radii to search it by, whose
 * steps are the <i>rungs</i>. Immutable.
 *
 * <p>The similarity of two texts depends on their <i>size</i>, the number of letters. Other values
 * have the size 0.
 */
public interface Similarity {
  /** No similarity is lower. */
  double LEAST = -1;

  /** Every ladder reaches an infinite radius at this rung or before it. */
  int TOP_RUNG = 32;

  /**
   * Returns a metric's similarity. For a metric that has none, it falls evenly from 1 to 0 at the
   * greatest distance allowed.
   *
   * @throws IllegalArgumentException if the metric has none, and any distance is allowed
   */
  static Similarity of(Metric<?> metric, double maxDistance) {
    EditSimilarity edits = EncodedMetric.of(metric).editSimilarity(1);
    if (edits != null) {
      return new ByEdits(edits.lengths());
    }
    try {
      metric.radiusForSimilarity(1);
    } catch (IllegalArgumentException hasNone) {
      if (maxDistance == Double.POSITIVE_INFINITY) {
        throw hasNone;
      }
      return new ByDistance(d -> d == 0 ? 1 : 1 - d / maxDistance, s -> (1 - s) * maxDistance);
    }
    // A user's metric may be called jaro-winkler, and have another similarity.
    String builtInFamily = metric instanceof BuiltInMetric ? metric.name().split(":", 2)[0] : "";
    DoubleUnaryOperator atDistance =
        switch (builtInFamily) {
          case "angular" -> StrictMath::cos;
          case "jaccard", "tanimoto", "jaro-winkler" -> distance -> 1 - distance;
          default -> distance -> invert(metric, distance);
        };
    return new ByDistance(atDistance, metric::radiusForSimilarity);
  }

  /** Bisects for the greatest similarity, from 0 to 1, whose radius reaches a distance. */
  private static double invert(Metric<?> metric, double distance) {
    double reaching = metric.radiusForSimilarity(1) >= distance ? 1 : 0;
    for (double step = 0.5; step > 0x1p-50 && reaching < 1; step /= 2) {
      reaching += metric.radiusForSimilarity(reaching + step) >= distance ? step : 0;
    }
    return reaching;
  }

  /** Returns the size of an encoded value. */
  int size(BytesRef value);

  /** Returns the similarity of two values, given their distance and the greater size. */
  double at(double distance, int size);

  /** Returns a distance beyond which values are less similar than given; it may be infinite. */
  double limit(double similarity, int size);

  /** Returns the radius of a rung, counting from 0, around a value of some size. */
  double radius(int rung, int size);

  /**
   * Returns an upper bound on the similarity between a value of size at most {@code size} and one
   * of size at most {@code maxSize}, if their distance exceeds {@code radius(rung, size)}, which
   * must be finite.
   */
  double beyond(int rung, int size, int maxSize);

  /** The share of the longer text that needs no edit. */
  record ByEdits(EditSimilarity.Lengths lengths) implements Similarity {
    @Override
    public int size(BytesRef value) {
      return lengths.letterCount(value.bytes, value.offset, value.length);
    }

    @Override
    public double at(double distance, int size) {
      return distance == 0 ? 1 : (size - distance) / size;
    }

    @Override
    public double limit(double similarity, int size) {
      return Math.max(0, (1 - similarity) * size);
    }

    /** Each rung adds one edit; for a long text it adds more, so that the ladder stays short. */
    @Override
    public double radius(int rung, int size) {
      int edits = rung * (1 + size / TOP_RUNG);
      return rung > 0 && edits >= size ? Double.POSITIVE_INFINITY : edits;
    }

    // A text beyond the radius takes at least "edits" edits. Their share of the longer text is
    // least if that has size + edits letters, as each further letter costs a further edit.
    @Override
    public double beyond(int rung, int size, int maxSize) {
      double edits = radius(rung, size) + 1;
      return 1 - edits / Math.min(size + edits, Math.max(1, Math.max(size, maxSize)));
    }
  }

  /** A similarity that the distance alone decides. */
  final class ByDistance implements Similarity {
    private static final int RUNGS = 20;

    private final DoubleUnaryOperator atDistance;
    private final double[] radii = new double[RUNGS];

    ByDistance(DoubleUnaryOperator atDistance, DoubleUnaryOperator radiusFor) {
      this.atDistance = atDistance;
      Arrays.setAll(radii, rung -> radiusFor.applyAsDouble(beyond(rung, 0, 0)));
    }

    @Override
    public int size(BytesRef value) {
      return 0;
    }

    @Override
    public double at(double distance, int size) {
      return atDistance.applyAsDouble(distance);
    }

    @Override
    public double limit(double similarity, int size) {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double radius(int rung, int size) {
      return rung < RUNGS ? radii[rung] : Double.POSITIVE_INFINITY;
    }

    /**
     * The similarities are 0.999, 0.949 and so on. A document that the rung at 0.899 does not find
     * is thus below a minimum of 0.9, and no further rung is needed.
     */
    @Override
    public double beyond(int rung, int size, int maxSize) {
      return 0.999 - (double) rung / RUNGS;
    }
  }
}
