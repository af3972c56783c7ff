package org.lucenemetric.sprawl.internal.measure;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.CountBounds;
import org.lucenemetric.metric.internal.Kernel;

/**
 * Measures the remoteness of encoded values from a target, and counts the work of the searches that
 * use it. One thread only.
 */
public final class Measurer {
  private final Target target;
  private final Kernel[] fromFoci;
  private final Kernel remoteness;

  /** The measurer of the values themselves, which keeps all the counts: this one, or its maker. */
  private final Measurer exact;

  /** If this measures images, what converts the limits of {@link #exact}. */
  private final @Nullable Bound scale;

  private @Nullable Measurer ofImages;
  private long valuesMeasured;
  private double spent;
  private long callsReported;
  private double spentReported;

  Measurer(Target target) {
    this(target, null, null);
  }

  private Measurer(Target target, @Nullable Measurer exact, @Nullable Bound scale) {
    this.exact = exact == null ? this : exact;
    this.scale = scale;
    this.target = target;
    this.fromFoci = new Kernel[target.foci().size()];
    for (int focus = 0; focus < fromFoci.length; focus++) {
      byte[] value = target.foci().get(focus);
      fromFoci[focus] = target.metric().kernel(value, 0, value.length);
    }
    this.remoteness = target.kernel(fromFoci);
  }

  /** Returns what this measures from. */
  public Target target() {
    return target;
  }

  /**
   * Returns the measurer of the values' images, or null if the metric has no lower bound that helps
   * for this target. Its work adds to this one's cost, but not to the distance calls.
   */
  public @Nullable Measurer ofImages() {
    ImageTarget images = ofImages == null ? target.imageTarget() : null;
    if (images != null) {
      ofImages = new Measurer(images.target(), this, images.scale());
    }
    return ofImages;
  }

  /** Returns the measurer that {@link #ofImages} made this one from, or else this one. */
  public Measurer exact() {
    return exact;
  }

  /** Returns the bound on counts that is tighter than what this measures, if there is one. */
  @Nullable CountBounds tighterCounts() {
    return scale == null ? null : scale.counts();
  }

  /** Converts a limit on the values' remoteness to one on the remoteness that this measures. */
  double reach(double limit) {
    return scale == null ? limit : scale.reach(limit);
  }

  /** Converts a lower bound on the remoteness that this measures to about one on the values'. */
  public double minExact(double bound) {
    return scale == null ? bound : scale.minDistance(bound);
  }

  /** Returns a value's remoteness if that is at most the limit, and a greater number otherwise. */
  public double remoteness(byte[] bytes, int offset, int length, double limit) {
    valuesMeasured++;
    return remoteness.distance(bytes, offset, length, limit);
  }

  /** Writes a value's exact distance from each of the target's foci, and returns its remoteness. */
  double measure(BytesRef value, double[] distances) {
    valuesMeasured++;
    Target.measure(fromFoci, value.bytes, value.offset, value.length, distances);
    return target.remoteness(value, distances);
  }

  /** Returns the number of times that the metric has been called. */
  public long distanceCalls() {
    return exact.valuesMeasured * exact.target.callsPerValue();
  }

  /** Returns the cost of fetching and measuring one value, in the nanoseconds of {@link Costs}. */
  public double valueCost(double limit) {
    int length = target.foci().get(0).length;
    // Only a ball's distance call can stop at the limit; a sum needs each of its distances whole.
    double stop = target.isBall() ? Math.max(0, limit) : Double.POSITIVE_INFINITY;
    return Costs.FETCH
        + 2 * Costs.WORD * length / Long.BYTES
        + target.callsPerValue() * target.metric().callCost(length, stop);
  }

  /** Adds to the cost of the work done. */
  public void spend(double cost) {
    exact.spent += cost;
  }

  /** Returns the cost of all the work done so far, in the nanoseconds of {@link Costs}. */
  public double spent() {
    return exact.spent;
  }

  /** Adds the distance calls and the cost since the last report to the given totals. */
  public void report(LongAdder calls, DoubleAdder cost) {
    calls.add(distanceCalls() - callsReported);
    cost.add(spent - spentReported);
    callsReported = distanceCalls();
    spentReported = spent;
  }
}
