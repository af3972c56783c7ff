package org.lucenemetric.sprawl.internal.measure;

import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.internal.Kernel;

/**
 * Measures the remoteness of encoded values from a target, and counts the work. One thread only.
 */
public final class Measurer {
  private final Target target;
  private final Kernel[] fromFoci;
  private final Kernel remoteness;
  private long valuesMeasured;

  Measurer(Target target) {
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
    return valuesMeasured * target.callsPerValue();
  }
}
