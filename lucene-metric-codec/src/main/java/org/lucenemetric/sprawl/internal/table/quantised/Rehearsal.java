package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Selection;

/**
 * Estimates what a search for the ten nearest would cost with a given coarse row. A longer row is
 * more to read for every point, but leaves fewer points to look into.
 */
final class Rehearsal {
  private static final int QUERIES = 32;

  /** The k that is rehearsed. The nearest of 1/k of the points is about the k-th nearest of all. */
  private static final int NEIGHBOURS = 10;

  private static final int MAX_SEARCHED = 1 << 15;

  /**
   * The cost of a point that its coarse row fails to rule out, as the bytes of rows that could be
   * read in the same time. It covers queueing the point, the cache miss for its fine row, and the
   * extra points that pass while the limit is still falling.
   */
  private static final int SURVIVOR_COST = 4000;

  private final Embedding embedding;
  private final double shareRead;
  private final List<byte[]> queries;
  private final double[] radii;

  /** Takes some values as queries, and finds the radius that each would need. */
  Rehearsal(EncodedMetric metric, Embedding embedding, Values values, double shareRead)
      throws IOException {
    this.shareRead = shareRead;
    this.embedding = embedding;

    this.queries = values.sample(QUERIES);
    this.radii = new double[queries.size()];
    Arrays.fill(radii, Double.POSITIVE_INFINITY);
    List<Kernel> kernels = queries.stream().map(q -> metric.kernel(q, 0, q.length)).toList();
    for (int ord :
        values.sampleOrds(Math.min(MAX_SEARCHED, values.size() / NEIGHBOURS), new Random(1))) {
      BytesRef value = values.get(ord);
      for (int i = 0; i < radii.length; i++) {
        double distance =
            kernels.get(i).distance(value.bytes, value.offset, value.length, radii[i]);
        radii[i] = distance > 0 && distance < radii[i] ? distance : radii[i];
      }
    }
  }

  /** Returns the cost for each point, in bytes read, as the search itself finds it on a sample. */
  double cost(Frame frame, double scale, Quantiser quantiser, List<Frame.Position> sample)
      throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    BucketRows.write(out, quantiser, sample.stream().map(quantiser::encode).toArray(int[][]::new));
    IndexInput bucket = new ByteBuffersIndexInput(out.toDataInput(), "rehearsal");
    Selection left = new Selection();
    for (int i = 0; i < radii.length; i++) {
      Frame.Position query = frame.place(queries.get(i), 0, queries.get(i).length);
      RowBounds bounds = new DistanceBounds(quantiser, query, embedding, scale);
      new BucketRows(bounds, bucket).select(0, sample.size(), radii[i], left);
    }
    double share = (double) left.size() / radii.length / sample.size();
    return readingCost(quantiser.words()) + SURVIVOR_COST * share;
  }

  /** Returns the part of the cost that is the rows themselves. */
  double readingCost(int words) {
    return shareRead * (words + Quantiser.FLOATS) * Integer.BYTES;
  }
}
