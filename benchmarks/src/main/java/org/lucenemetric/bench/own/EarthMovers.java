package org.lucenemetric.bench.own;

import org.lucenemetric.metric.FloatArrayMetric;

/** Earth mover's distance between histograms on a line. It has no bound, so it gets pivots. */
public final class EarthMovers extends FloatArrayMetric {
  /** The length of a histogram. */
  public static final int BINS = 32;

  /** Creates the metric. */
  public EarthMovers() {
    super(BINS);
  }

  @Override
  public String name() {
    return "earth-movers";
  }

  @Override
  public double distance(float[] a, float[] b) {
    double carried = 0;
    double work = 0;
    for (int bin = 0; bin < a.length; bin++) {
      carried += (double) a[bin] - b[bin];
      work += Math.abs(carried);
    }
    return work;
  }
}
