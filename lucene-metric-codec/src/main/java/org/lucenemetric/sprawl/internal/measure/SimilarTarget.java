package org.lucenemetric.sprawl.internal.measure;

import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.internal.EditSimilarity;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;

/**
 * The distance from one text, for the texts that are similar enough to it. Any other is infinitely
 * remote, so a bound on the distance can rule a text out, but only measuring can let it in.
 */
final class SimilarTarget extends Target {
  private final EditSimilarity similarity;
  private final int centreLetters;

  SimilarTarget(EncodedMetric metric, byte[] centre, EditSimilarity similarity) {
    super(metric, List.of(centre));
    this.similarity = similarity;
    this.centreLetters = similarity.lengths().letterCount(centre, 0, centre.length);
  }

  @Override
  public boolean isBall() {
    return true;
  }

  @Override
  public boolean testsValues() {
    return true;
  }

  @Override
  public double maxDistance(int letters) {
    return similarity.maxEdits(Math.max(centreLetters, letters));
  }

  @Override
  public double minRemoteness(double[] lower, double[] upper) {
    return lower[0];
  }

  @Override
  public double maxRemoteness(double[] lower, double[] upper) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  double remoteness(BytesRef value, double[] distances) {
    return test(distances[0], value.bytes, value.offset, value.length);
  }

  @Override
  Kernel kernel(Kernel[] fromFoci) {
    Kernel fromCentre = fromFoci[0];
    return (bytes, offset, length, limit) -> {
      double distance = fromCentre.distance(bytes, offset, length, limit);
      return distance > limit ? distance : test(distance, bytes, offset, length);
    };
  }

  private double test(double distance, byte[] bytes, int offset, int length) {
    int longer = Math.max(centreLetters, similarity.lengths().letterCount(bytes, offset, length));
    return similarity.allows(distance, longer) ? distance : Double.POSITIVE_INFINITY;
  }
}
