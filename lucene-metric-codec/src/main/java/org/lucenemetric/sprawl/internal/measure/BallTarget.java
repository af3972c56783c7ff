package org.lucenemetric.sprawl.internal.measure;

import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;

/** The target of range and nearest-neighbour queries: the distance from one centre. */
final class BallTarget extends Target {
  BallTarget(EncodedMetric metric, byte[] centre) {
    super(metric, List.of(centre));
  }

  @Override
  public boolean isBall() {
    return true;
  }

  @Override
  public double minRemoteness(double[] lower, double[] upper) {
    return lower[0];
  }

  @Override
  public double maxRemoteness(double[] lower, double[] upper) {
    return upper[0];
  }

  @Override
  double remoteness(BytesRef value, double[] distances) {
    return distances[0];
  }

  @Override
  Kernel kernel(Kernel[] fromFoci) {
    return fromFoci[0];
  }
}
