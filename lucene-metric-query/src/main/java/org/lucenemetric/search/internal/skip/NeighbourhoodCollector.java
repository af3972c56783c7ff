package org.lucenemetric.search.internal.skip;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongHeap;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector;

/**
 * Collects a segment's nearest documents, up to a count and within a limit. Unlike a kNN search it
 * leaves out all that tie for the last place, and counts a document once for each of its values:
 * what matters is only that none is missing within the reach.
 */
final class NeighbourhoodCollector implements HitCollector {
  private final SegmentSearcher segment;
  private final int count;
  private final Hits found = new Hits();

  /** The least remotenesses so far, negated so that the greatest of them is on top. */
  private final LongHeap least;

  private final Goal goal;
  private double reach;

  NeighbourhoodCollector(SegmentSearcher segment, int count, double limit) {
    this.segment = segment;
    this.count = count;
    this.least = new LongHeap(count);
    this.reach = limit;
    // A finite limit most often holds fewer than the count, and then the order gains nothing.
    this.goal = limit < Double.POSITIVE_INFINITY ? Goal.DISTANCES : Goal.NEAREST;
  }

  @Override
  public Goal goal() {
    return goal;
  }

  @Override
  public double limit() {
    return reach;
  }

  @Override
  public @Nullable Bits accepted() {
    return null;
  }

  @Override
  public void collect(int doc, double remoteness) {
    if (remoteness <= reach) {
      found.add(doc, remoteness);
      least.insertWithOverflow(NumericUtils.doubleToSortableLong(-remoteness));
      if (least.size() == count) {
        reach = Math.nextDown(-NumericUtils.sortableLongToDouble(least.top()));
      }
    }
  }

  @Override
  public void poll() throws IOException {
    segment.poll();
  }

  /** Ends the search. */
  Neighbourhood neighbourhood() {
    Hits within = new Hits();
    for (int i = 0; i < found.size(); i++) {
      if (found.remoteness(i) <= reach) {
        within.add(found.doc(i), found.remoteness(i));
      }
    }
    within.sort();
    return new Neighbourhood(within, reach);
  }
}
