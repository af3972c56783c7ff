package org.lucenemetric.metric.internal.vector;

import org.lucenemetric.metric.internal.Embedding;

/** An embedding whose distances lie between two multiples of the chord. */
abstract class LinearEmbedding implements Embedding {
  private final int dimensions;
  private final double lowFactor;
  private final double highFactor;
  private final double error;

  /** The error covers the rounding of distances and coordinates that is not relative. */
  LinearEmbedding(int dimensions, double lowFactor, double highFactor, double error) {
    this.dimensions = dimensions;
    this.lowFactor = lowFactor * (1 - VectorMetric.SUM_ERROR);
    this.highFactor = highFactor * (1 + VectorMetric.SUM_ERROR);
    this.error = error;
  }

  @Override
  public final int dimensions() {
    return dimensions;
  }

  @Override
  public final double minDistance(double chord) {
    double distance = chord * lowFactor - error;
    return distance > 0 ? distance : 0;
  }

  @Override
  public final double maxDistance(double chord) {
    return chord * highFactor + error;
  }

  @Override
  public final double maxChord(double distance) {
    return (distance + error) / lowFactor;
  }
}
