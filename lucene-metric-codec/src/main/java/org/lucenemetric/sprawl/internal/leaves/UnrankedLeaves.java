package org.lucenemetric.sprawl.internal.leaves;

import java.io.IOException;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.table.Leaves;

/**
 * Searches buckets for the nearest where distance calls are cheap. Only until there is a limit are
 * points measured best first. After that, it is quicker to measure them as they lie in the file.
 */
public record UnrankedLeaves(BucketReader buckets, Candidates candidates) implements Leaves {
  /** In a bucket larger than this, a few points set a first limit sooner than ranking all would. */
  private static final int MAX_RANKED = 1024;

  private static final int FEW = 128;

  @Override
  public void add(long bucket, double bound) throws IOException {
    if (candidates.limit().isInfinite() && NodeRefs.size(bucket) > MAX_RANKED) {
      int first = buckets.firstPoint(bucket);
      for (int point = first; point < first + FEW; point++) {
        candidates.addOnce(point, bound);
      }
      candidates.flush();
    }
    if (candidates.limit().isInfinite()) {
      Leaves ranked = new RankedLeaves(buckets, candidates);
      ranked.add(bucket, bound);
      ranked.catchUp(Double.POSITIVE_INFINITY);
    } else {
      buckets.select(bucket);
      buckets.addTo(candidates);
      candidates.flush();
    }
  }

  @Override
  public void catchUp(double maxBound) {}
}
