package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;
import org.lucenemetric.metric.internal.Costs;

/** Bounds the remoteness of single points by rows that are far shorter than their values. */
public interface PointBounds {
  /** Returns the cost of bounding one point, in the nanoseconds of {@link Costs}. */
  double cost();

  /** Writes a lower and an upper bound for each of some points. */
  void intervals(int[] points, int count, double[] lower, double[] upper) throws IOException;
}
