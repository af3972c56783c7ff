package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector;

/** Offers one segment's documents, under their groups, to the nearest of the whole index. */
record KnnCollector(
    Goal goal,
    NearestQueue nearest,
    SegmentSearcher segment,
    int docBase,
    Grouping.InSegment groups,
    @Nullable Bits accepted)
    implements HitCollector {
  @Override
  public double limit() {
    return nearest.limit();
  }

  // Ties go to the lower doc id. A parent's id is above its children's, so if a child's is too high
  // to win a tie, so is its parent's.
  @Override
  public int lastWantedTie() {
    return nearest.lastWantedTie() - docBase;
  }

  @Override
  public void collect(int doc, double remoteness) throws IOException {
    groups.offer(doc, remoteness, nearest);
  }

  @Override
  public void poll() throws IOException {
    segment.poll();
  }
}
