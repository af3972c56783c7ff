package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.table.Bucket;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/**
 * Searches buckets for the nearest, guided by each row's estimate of its distance, which is far
 * closer than its bounds.
 *
 * <p>Until there is a limit, only a few promising points of each bucket are measured, and the rest
 * wait. A search for ten thus has its limit after one bucket, while one for thousands sees most
 * estimates before it measures, and then measures little more than its hits. Once there is a limit,
 * likely hits are measured at once. The others wait for the last limit, which rules most out.
 */
final class EstimatedLeaves extends Leaves {
  /** The number of a bucket's points that are measured while there is no limit. */
  private static final int PROMISING = 32;

  /** The most points that may wait. Each takes 12 bytes, and a batch runs many searches at once. */
  private static final int MAX_ESTIMATES = 1 << 16;

  private final QuantisedProbe probe;
  private @Nullable WaitingPoints waiting;

  EstimatedLeaves(QuantisedProbe probe, Candidates candidates, TableCosts costs) {
    super(candidates, costs);
    this.probe = probe;
  }

  @Override
  public void add(Bucket bucket, double bound) throws IOException {
    boolean hadLimit = !limit.isInfinite();
    BucketRows rows = probe.coarse();
    rows.read(
        bucket.rows(), bucket.count(), limit.get(), row -> candidates.wants(bucket.first() + row));
    Bits measured =
        hadLimit ? new Bits.MatchNoBits(bucket.count()) : measurePromising(bucket, rows);
    RowBounds bounds = rows.bounds();
    if (waiting == null) {
      waiting = new WaitingPoints(candidates, bounds);
    }
    bounds.aim(limit.get());
    double keyed = limit.get();
    double key = bounds.key(keyed);
    int bounded = 0;
    for (int i = bounds.next(0); i < bounds.rows.size; i = bounds.next(i + 1), bounded++) {
      int point = bucket.first() + rows.row(i);
      if (measured.get(i) || !candidates.wants(point)) {
        continue;
      }
      double lower = bounds.lowerKey(i);
      if (lower <= key) {
        double likely = bounds.likelyKey(i);
        if (hadLimit && likely <= key) {
          candidates.add(point, Double.NEGATIVE_INFINITY);
          // That may have measured a batch. In a bucket of near points, the limit falls fast.
          if (limit.get() != keyed) {
            keyed = limit.get();
            key = bounds.key(keyed);
          }
        } else {
          waiting.add(point, lower, likely);
        }
      }
    }
    limit.step(bucket.count() * rowCost + bounded * Costs.BOUND);
    candidates.flush();
    if (waiting.size() > MAX_ESTIMATES - Table.MAX_BUCKET_SIZE) {
      waiting.measureLikely();
      waiting.dropRuledOut();
      if (waiting.size() > MAX_ESTIMATES * 3 / 4) {
        waiting.measureAll();
      }
    } else if (!hadLimit && !limit.isInfinite()) {
      waiting.measureLikely();
    }
  }

  /**
   * Measures the best wanted row of each of a few stretches, which are about the best of all, and
   * returns their indexes in the batch.
   */
  private Bits measurePromising(Bucket bucket, BucketRows rows) throws IOException {
    RowBounds bounds = rows.bounds();
    int size = bounds.rows.size;
    FixedBitSet measured = new FixedBitSet(bucket.count());
    int stretch = size / PROMISING + 1;
    for (int from = 0; from < size; from += stretch) {
      int best = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int i = from, end = Math.min(size, from + stretch); i < end; i++) {
        double rank = bounds.rank(i);
        if (rank < least && candidates.wants(bucket.first() + rows.row(i))) {
          least = rank;
          best = i;
        }
      }
      if (best >= 0) {
        measured.set(best);
        candidates.add(bucket.first() + rows.row(best), bounds.lower(best));
      }
    }
    candidates.flush();
    return measured;
  }

  /** The waiting points are unlikely to lower the limit, so they wait until the walk has ended. */
  @Override
  public void catchUp(double maxBound) throws IOException {
    if (waiting != null && maxBound == Double.POSITIVE_INFINITY) {
      if (limit.isInfinite()) {
        waiting.measureLikely();
      }
      waiting.measureAll();
    }
  }
}
