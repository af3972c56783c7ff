package org.lucenemetric.sprawl.internal.table.coordinate;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/**
 * The coordinates of some values, moved to the middle and scaled, from which a table is fitted.
 *
 * @param rows the coordinates of each sampled value, with outliers pulled in
 * @param centre what was subtracted
 * @param scale the power of two that then brought a typical value to about 1 from the centre
 */
@SuppressWarnings("ArrayRecordComponent") // samples are never compared
public record CentredSample(float[][] rows, float[] centre, double scale) {
  private static final int MAX_FLOATS = 3 << 19;

  /** No row is left farther out than this, so that a few outliers cannot decide the fit. */
  private static final double MAX_NORM = 16;

  /** Samples at most so many values, and fewer if they would take over 6 MB. */
  public static CentredSample of(Embedding embedding, Values values, int size) throws IOException {
    int wanted = Math.min(size, MAX_FLOATS / embedding.dimensions());
    int[] ords = values.sampleOrds(wanted, new Random(values.size()));
    float[][] rows = new float[ords.length][embedding.dimensions()];
    double[] coordinates = new double[embedding.dimensions()];
    for (int row = 0; row < ords.length; row++) {
      BytesRef value = values.get(ords[row]);
      embedding.embed(value.bytes, value.offset, value.length, coordinates);
      for (int i = 0; i < coordinates.length; i++) {
        rows[row][i] = (float) coordinates[i];
      }
    }
    float[] centre = medians(rows);
    return new CentredSample(rows, centre, normalise(rows, centre));
  }

  /** The median of the means of small groups: near the mean, but not drawn off by outliers. */
  private static float[] medians(float[][] sample) {
    float[] centre = new float[sample[0].length];
    double[] means = new double[Math.min(sample.length, 31)];
    for (int i = 0; i < centre.length; i++) {
      Arrays.fill(means, 0);
      int perGroup = sample.length / means.length;
      for (int row = 0; row < perGroup * means.length; row++) {
        means[row % means.length] += sample[row][i];
      }
      Arrays.sort(means);
      centre[i] = (float) (means[means.length / 2] / perGroup);
    }
    return centre;
  }

  /** Centres and scales the sample in place, pulling outliers in, and returns the scale. */
  private static double normalise(float[][] sample, float[] centre) {
    double[] norms = new double[sample.length];
    for (int row = 0; row < sample.length; row++) {
      double sum = 0;
      for (int i = 0; i < centre.length; i++) {
        double offset = (double) sample[row][i] - centre[i];
        sum += offset * offset;
      }
      norms[row] = Math.sqrt(sum);
    }
    double[] sorted = Arrays.stream(norms).filter(norm -> norm > 0).sorted().toArray();
    double typical = sorted.length == 0 ? 1 : sorted[sorted.length / 2];
    double scale = Math.scalb(1.0, -Math.getExponent(typical));
    for (int row = 0; row < sample.length; row++) {
      double factor = Math.min(scale, MAX_NORM / norms[row]);
      for (int i = 0; i < centre.length; i++) {
        sample[row][i] = (float) (((double) sample[row][i] - centre[i]) * factor);
      }
    }
    return scale;
  }
}
