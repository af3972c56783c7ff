package org.lucenemetric.examples;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.Query;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.FloatArrayMetric;
import org.lucenemetric.metric.LowerBound;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;

/** Finds series of the same shape at any pace, by dynamic time warping, which is no metric. */
public final class WarpedSeries {
  /** The least sum of differences over pairings that keep the order and leave no number out. */
  public static final class TimeWarping extends FloatArrayMetric {
    @Override
    public String name() {
      return "time-warping";
    }

    @Override
    protected void check(float[] series) {
      if (series.length == 0) {
        throw new IllegalArgumentException("a series must have at least one number");
      }
    }

    @Override
    public double distance(float[] a, float[] b) {
      double[] row = new double[b.length + 1];
      Arrays.fill(row, 1, row.length, Double.POSITIVE_INFINITY);
      for (float x : a) {
        double diagonal = row[0];
        row[0] = Double.POSITIVE_INFINITY;
        for (int j = 1; j < row.length; j++) {
          double before = Math.min(diagonal, Math.min(row[j], row[j - 1]));
          diagonal = row[j];
          row[j] = before + Math.abs((double) x - b[j - 1]);
        }
      }
      return row[b.length];
    }

    /**
     * The first numbers are paired, and so are the last. The greatest number of all is paired with
     * one that is at most the other series' greatest, and likewise for the least. So the sum is at
     * least each of those four differences.
     */
    @Override
    public LowerBound<float[]> lowerBound() {
      return LowerBound.of(Metrics.chebyshev(4), TimeWarping::landmarks, 1);
    }

    private static float[] landmarks(float[] series) {
      float[] sorted = series.clone();
      Arrays.sort(sorted);
      int last = series.length - 1;
      return new float[] {series[0], series[last], sorted[0], sorted[last]};
    }
  }

  private WarpedSeries() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Metric<float[]> warping = new TimeWarping();
    Catalogue shapes = new Catalogue();
    shapes.add("slow peak", new MetricField("s", warping, warping.parse("0,0,1,1,3,3,1,1,0,0")));
    shapes.add("tall peak", new MetricField("s", warping, warping.parse("0,1,5,1,0")));
    shapes.add("two peaks", new MetricField("s", warping, warping.parse("0,3,0,3,0")));
    shapes.add("step", new MetricField("s", warping, warping.parse("0,0,0,3,3,3")));

    float[] peak = {0, 1, 3, 1, 0};
    Query nearest = new MetricKnnQuery("s", warping, peak, 2);
    Catalogue.printByDistance(shapes.open(), nearest, new MetricDistance("s", warping, peak));
  }
}
