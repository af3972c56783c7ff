package org.lucenemetric.sprawl.internal.leaves;

import java.io.IOException;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.table.Frontier;
import org.lucenemetric.sprawl.internal.table.Leaves;

/**
 * Searches buckets for the nearest where distance calls are dear. Points wait their turn by bound,
 * so that nearer ones can shrink the limit past them. That spares calls, but each value that is
 * measured is then a cache miss of its own.
 */
public final class RankedLeaves implements Leaves {
  private static final int MAX_WAITING = 1 << 14;

  private final BucketReader buckets;
  private final Candidates candidates;
  private final Limit limit;
  private final Frontier waiting = new Frontier(true);

  /** Creates leaves for one search. */
  public RankedLeaves(BucketReader buckets, Candidates candidates) {
    this.buckets = buckets;
    this.candidates = candidates;
    this.limit = candidates.limit();
  }

  @Override
  public void add(long bucket, double bound) throws IOException {
    buckets.select(bucket);
    if (buckets.isTableUseless()) {
      buckets.addTo(candidates);
      candidates.flush();
      return;
    }
    buckets.addTo(waiting, bound, candidates);
    // A tighter limit makes the next buckets cheaper, so the best go at once while they tighten it.
    boolean more = true;
    while (more) {
      double before = limit.get();
      boolean measured = measureNext(Double.POSITIVE_INFINITY);
      more =
          measured && (limit.get() < before || limit.isInfinite() || waiting.size() > MAX_WAITING);
    }
  }

  @Override
  public void catchUp(double maxBound) throws IOException {
    boolean more = true;
    while (more) {
      more = measureNext(maxBound);
    }
  }

  private boolean measureNext(double maxBound) throws IOException {
    if (waiting.size() > 0 && waiting.nextBound() > limit.get()) {
      waiting.clear();
    }
    if (waiting.size() == 0 || waiting.nextBound() > maxBound) {
      return false;
    }
    double bound = waiting.nextBound();
    candidates.add((int) waiting.pop(), bound);
    candidates.flush();
    return true;
  }
}
