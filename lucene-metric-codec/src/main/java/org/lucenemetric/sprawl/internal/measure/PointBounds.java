package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;

/** Bounds the remoteness of single points by rows that are far shorter than their values. */
public interface PointBounds {
  /** Writes a lower and an upper bound for each of some points. */
  void intervals(int[] points, int count, double[] lower, double[] upper) throws IOException;
}
