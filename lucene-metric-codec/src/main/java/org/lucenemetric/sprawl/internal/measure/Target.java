package org.lucenemetric.sprawl.internal.measure;

import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;

/**
 * What a search looks for: values of low <i>remoteness</i>, which follows from their distances to
 * one or more <i>foci</i>. Immutable; the arrays given must not change.
 */
public abstract class Target {
  private final EncodedMetric metric;
  private final List<byte[]> foci;

  /** Shared by all segments. Threads may race to compute it, and then get equal results. */
  private @Nullable ImageTarget imageTarget;

  Target(EncodedMetric metric, List<byte[]> foci) {
    this.metric = metric;
    this.foci = List.copyOf(foci);
  }

  /** Returns the target whose remoteness is the distance to an encoded value. */
  public static Target ball(EncodedMetric metric, byte[] centre) {
    return new BallTarget(metric, centre);
  }

  /** Returns an ambit with a finite weight for each row and focus, and an offset for each row. */
  public static Target ambit(
      EncodedMetric metric, List<byte[]> foci, double[][] weights, double[] offsets) {
    return weights.length == 1 && foci.size() == 1 && weights[0][0] == 1 && offsets[0] == 0
        ? ball(metric, foci.get(0))
        : new AmbitTarget(metric, foci, weights, offsets);
  }

  /** Returns the target whose remoteness is the negated dot product with a Euclidean vector. */
  public static Target product(EncodedMetric metric, byte[] vector) {
    return new ProductTarget(metric, vector);
  }

  /** Returns the metric. */
  public final EncodedMetric metric() {
    return metric;
  }

  /** Returns the encoded values that distances are measured from. */
  public final List<byte[]> foci() {
    return foci;
  }

  /** Returns whether the remoteness, where it is finite, is the distance from the only focus. */
  public boolean isBall() {
    return false;
  }

  /** Returns whether a value must be measured to be a hit, however near its bounds put it. */
  public boolean testsValues() {
    return false;
  }

  /** Returns the greatest distance at which a text of so many letters can be a hit of a ball. */
  public double maxDistance(int letters) {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns whether the remoteness is the negated dot product with the first focus. */
  public boolean isProduct() {
    return false;
  }

  /** Returns a new means of measuring remoteness, for one thread. */
  public final Measurer measurer() {
    return new Measurer(this);
  }

  /** Returns the least remoteness of a value whose distances are within the given intervals. */
  public abstract double minRemoteness(double[] lower, double[] upper);

  /** Returns the greatest remoteness of a value whose distances are within the given intervals. */
  public abstract double maxRemoteness(double[] lower, double[] upper);

  /** Returns what to seek among images, or null if the metric has no bound that helps. */
  final @Nullable ImageTarget imageTarget() {
    ImageTarget known = imageTarget;
    if (known == null) {
      known = ImageTarget.of(this);
      imageTarget = known;
    }
    return known;
  }

  /** Makes the {@link #imageTarget}, given the images of the foci. */
  @Nullable ImageTarget overImages(Bound bound, List<byte[]> images) {
    return isBall() ? new ImageTarget(ball(bound.metric(), images.get(0)), bound) : null;
  }

  /** Returns what measuring one value counts as, in distance calls. */
  int callsPerValue() {
    return foci.size();
  }

  /** Returns the remoteness of a value whose distances from the foci are known. */
  abstract double remoteness(BytesRef value, double[] distances);

  /** Returns a kernel that gives the remoteness, given one that measures from each focus. */
  abstract Kernel kernel(Kernel[] fromFoci);

  static void measure(Kernel[] fromFoci, byte[] bytes, int offset, int length, double[] distances) {
    for (int focus = 0; focus < fromFoci.length; focus++) {
      distances[focus] = fromFoci[focus].distance(bytes, offset, length, Double.POSITIVE_INFINITY);
    }
  }
}
