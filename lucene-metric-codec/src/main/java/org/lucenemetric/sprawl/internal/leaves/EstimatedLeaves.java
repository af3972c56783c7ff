package org.lucenemetric.sprawl.internal.leaves;

import java.io.IOException;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.table.Frontier;
import org.lucenemetric.sprawl.internal.table.Leaves;

/**
 * Searches buckets for the nearest where rows estimate distances well. Points that are likely to be
 * hits are measured at once, which soon brings the limit near its last value. The others wait until
 * the end, when that limit rules out most of them.
 */
public final class EstimatedLeaves implements Leaves {
  private static final int MAX_WAITING = 1 << 14;

  private final BucketReader buckets;
  private final Candidates candidates;
  private final Frontier waiting = new Frontier(false);

  /** Creates leaves for one search. */
  public EstimatedLeaves(BucketReader buckets, Candidates candidates) {
    this.buckets = buckets;
    this.candidates = candidates;
  }

  @Override
  public void add(long bucket, double bound) throws IOException {
    if (candidates.limit().isInfinite()) {
      buckets.measurePromising(bucket, candidates);
    }
    buckets.select(bucket);
    buckets.addLikelyTo(candidates, waiting);
    candidates.flush();
    if (waiting.size() > MAX_WAITING) {
      catchUp(Double.POSITIVE_INFINITY);
    }
  }

  /** What waits is unlikely to shrink the limit, so no node need wait for it. */
  @Override
  public void catchUp(double maxBound) throws IOException {
    while (maxBound == Double.POSITIVE_INFINITY && waiting.size() > 0) {
      double bound = waiting.nextBound();
      candidates.add((int) waiting.pop(), bound);
    }
    candidates.flush();
  }
}
