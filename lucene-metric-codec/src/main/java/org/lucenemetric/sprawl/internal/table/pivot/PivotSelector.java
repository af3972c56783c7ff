package org.lucenemetric.sprawl.internal.table.pivot;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/**
 * Chooses pivots by rehearsing searches. Some sampled values act as queries, each with the radius
 * of its nearest neighbour in the sample, and each next pivot is the candidate that rules out the
 * most pairs of a query and a sampled value that the earlier pivots left.
 */
public final class PivotSelector {
  private final Values values;
  private final int wanted;
  private final boolean stopsEarly;
  private final int[] candidates;
  private final int[] sample;

  /** From each candidate to each sampled value. */
  private final double[][] distances;

  private final double[] radii;

  /**
   * The pairs that no chosen pivot rules out, each as the query's index in the sample times 2^16
   * plus the value's index.
   */
  private int[] pairs;

  /**
   * Measures a sample from which to choose at most {@code count} pivots. If that is 0, pivots are
   * added for as long as they save more distance calls than they cost.
   */
  public PivotSelector(EncodedMetric metric, Values values, int count) throws IOException {
    int size = values.size();
    this.values = values;
    this.stopsEarly = count == 0;
    this.wanted = Math.min(size, stopsEarly ? affordable(values) : count);
    Random random = new Random(size);
    // The rehearsal costs at most about as many distance calls as the table's rows do.
    this.candidates = values.sampleOrds(Math.max(2 * wanted, Math.min(512, size / 64)), random);
    this.sample = values.sampleOrds(Math.min(1024, 16 + size / 8), random);
    this.distances = measureSample(metric, candidates);
    this.radii = new double[sample.length];
    IntStream.Builder far = IntStream.builder();
    int stride = Math.max(4, sample.length / 128);
    int[] queries =
        IntStream.iterate(0, i -> i < sample.length, i -> i + stride).map(i -> sample[i]).toArray();
    double[][] fromQueries = measureSample(metric, queries);
    for (int query = 0; query < sample.length; query += stride) {
      double[] toSample = fromQueries[query / stride];
      toSample[query] = Double.POSITIVE_INFINITY;
      // A query's nearest neighbour in the whole segment is nearer than that in the sample, so
      // shrink the radius.
      radii[query] = 0.8 * Arrays.stream(toSample).min().orElseThrow();
      for (int other = 0; other < sample.length; other++) {
        if (other != query) {
          far.add(query << 16 | other);
        }
      }
    }
    this.pairs = far.build().toArray();
  }

  /**
   * Returns the most pivots worth having: each costs every query a call, and every row two bytes.
   */
  private static int affordable(Values values) {
    int bySize = (int) (Math.sqrt(values.size()) * 2 / 3);
    int most = Math.min(bySize, Math.max(32, Math.min(128, values.meanLength() / 4)));
    return most < PivotTable.STAGE_CELLS ? most : most - most % PivotTable.STAGE_CELLS;
  }

  /**
   * Returns the distance from each of some values to each sampled value. It measures from a stage's
   * worth of values at a time, so that a user's metric decodes a sampled value once for them all.
   */
  private double[][] measureSample(EncodedMetric metric, int[] from) throws IOException {
    double[][] rows = new double[from.length][sample.length];
    for (int first = 0; first < from.length; first += PivotTable.STAGE_CELLS) {
      Kernel[] kernels = new Kernel[Math.min(PivotTable.STAGE_CELLS, from.length - first)];
      for (int k = 0; k < kernels.length; k++) {
        kernels[k] = values.kernel(metric, from[first + k]);
      }
      for (int i = 0; i < sample.length; i++) {
        BytesRef to = values.get(sample[i]);
        for (int k = 0; k < kernels.length; k++) {
          rows[first + k][i] =
              kernels[k].distance(to.bytes, to.offset, to.length, Double.POSITIVE_INFINITY);
        }
      }
    }
    return rows;
  }

  /** Returns the ords of the pivots, best first. Call it once. */
  public int[] select() {
    int[] pivots = new int[wanted];
    boolean[] taken = new boolean[candidates.length];
    double pointsPerPair = (double) values.size() / Math.max(1, pairs.length);
    int atStageStart = pairs.length;
    for (int count = 0; count < wanted; ) {
      int best = bestCandidate(taken);
      taken[best] = true;
      pivots[count++] = candidates[best];
      pairs = Arrays.stream(pairs).filter(pair -> !rulesOut(distances[best], pair)).toArray();
      if (stopsEarly && count % PivotTable.STAGE_CELLS == 0) {
        // Stop when the pairs left stand for few distance calls, or the last stage of pivots ruled
        // out almost none.
        if (pairs.length * pointsPerPair < 8 * PivotTable.STAGE_CELLS
            || pairs.length > 0.97 * atStageStart) {
          return Arrays.copyOf(pivots, count);
        }
        atStageStart = pairs.length;
      }
    }
    return pivots;
  }

  private int bestCandidate(boolean[] taken) {
    int stride = 1 + pairs.length / (4 * sample.length);
    int best = -1;
    int most = -1;
    for (int candidate = 0; candidate < candidates.length; candidate++) {
      if (!taken[candidate]) {
        int ruledOut = 0;
        for (int i = 0; i < pairs.length; i += stride) {
          ruledOut += rulesOut(distances[candidate], pairs[i]) ? 1 : 0;
        }
        if (ruledOut > most) {
          most = ruledOut;
          best = candidate;
        }
      }
    }
    return best;
  }

  private boolean rulesOut(double[] fromPivot, int pair) {
    return Math.abs(fromPivot[pair >>> 16] - fromPivot[pair & 0xffff]) > radii[pair >>> 16];
  }

  /** Returns a distance that few exceed: the 95th percentile seen from a typical candidate. */
  double longDistance() {
    double[] percentiles = new double[distances.length];
    for (int candidate = 0; candidate < distances.length; candidate++) {
      double[] sorted = distances[candidate].clone();
      Arrays.sort(sorted);
      percentiles[candidate] = sorted[sorted.length * 95 / 100];
    }
    Arrays.sort(percentiles);
    return percentiles[percentiles.length / 2];
  }
}
