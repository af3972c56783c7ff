package org.lucenemetric.sprawl.internal.build;

import org.lucenemetric.metric.internal.Kernel;

/** A point with its distance to each point of a {@link Group}, which keeps the two in step. */
public final class Focus {
  public final int ord;
  public final Kernel kernel;
  private final double[] distances;
  private final int start;

  /**
   * Takes the distances to the points from index {@code start} on, in the array of ords that groups
   * share.
   */
  Focus(int ord, Kernel kernel, double[] distances, int start) {
    this.ord = ord;
    this.kernel = kernel;
    this.distances = distances;
    this.start = start;
  }

  double at(int place) {
    return distances[place - start];
  }

  void swap(int place, int other) {
    double distance = at(place);
    distances[place - start] = at(other);
    distances[other - start] = distance;
  }
}
