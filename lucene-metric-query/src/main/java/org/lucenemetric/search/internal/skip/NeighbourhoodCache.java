package org.lucenemetric.search.internal.skip;

import java.io.IOException;
import org.lucenemetric.search.internal.SegmentPlan;

/**
 * The last walk for the nearest to one target in one segment, which the slices of that segment
 * share.
 */
public final class NeighbourhoodCache {
  private Neighbourhood last = Neighbourhood.UNKNOWN;

  /** How many documents that walk asked for, if it ended for having found them. */
  private int lastCount;

  /** Creates an empty cache. */
  public NeighbourhoodCache() {}

  /**
   * Returns a neighbourhood that covers a limit, or else holds about {@code count} documents; or
   * the last one, if finding that would cost more than the budget.
   */
  synchronized Neighbourhood get(SegmentPlan plan, int count, double limit, double budget)
      throws IOException {
    if (!last.covers(limit) && lastCount < count) {
      NeighbourhoodCollector collector = new NeighbourhoodCollector(plan.segment(), count, limit);
      if (plan.walk(collector, budget)) {
        last = collector.neighbourhood();
        lastCount = last.covers(limit) ? 0 : count;
      }
    }
    return last;
  }
}
