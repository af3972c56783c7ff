package org.lucenemetric.search.internal.skip;

import java.io.IOException;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.Measurer;

/** The last look-up for one target in one segment, which the slices of that segment share. */
public final class NeighbourhoodCache {
  private Neighbourhood last = Neighbourhood.UNKNOWN;

  /** How many documents that look-up asked for, if it ended for having found them. */
  private int lastCount;

  /** Creates an empty cache. */
  public NeighbourhoodCache() {}

  /** Returns a neighbourhood that covers a limit, or else holds about {@code count} documents. */
  synchronized Neighbourhood get(
      SegmentSearcher segment, Measurer measurer, int count, double limit) throws IOException {
    if (!last.covers(limit) && lastCount < count) {
      NeighbourhoodCollector collector = new NeighbourhoodCollector(segment, count, limit);
      segment.search(measurer, collector);
      last = collector.neighbourhood();
      lastCount = last.covers(limit) ? 0 : count;
    }
    return last;
  }
}
