package org.lucenemetric.sprawl.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.MetricFailure;

/**
 * What to seek among the images of a metric with a lower {@link Bound}. If a value is within a
 * limit of the original target, its image is within {@code scale.reach(limit)} of this one.
 *
 * @param target a target under the bound's built-in metric
 * @param scale converts limits
 */
record ImageTarget(Target target, Bound scale) {

  /** Returns null if the bound can rule nothing out for the target. */
  static @Nullable ImageTarget of(Target original) {
    Bound bound = original.metric().bound();
    if (bound == null) {
      return null;
    }
    List<byte[]> images = new ArrayList<>();
    try {
      for (byte[] focus : original.foci()) {
        images.add(bound.map().imageOf(focus, 0, focus.length));
      }
    } catch (MetricFailure e) {
      return null; // a focus with no image, such as too long a one, still has its distances
    }
    return original.overImages(bound, images);
  }
}
