package org.lucenemetric.search;

import org.lucenemetric.search.internal.WorkCounts;

/**
 * Counts the work of the searches that it is given to with {@code withStats}. Counts only grow, and
 * an answer from a cache adds nothing. Thread-safe, and no part of a query's equality.
 */
public final class SearchStats {
  final WorkCounts counts = new WorkCounts();

  /** Creates counters at zero. */
  public SearchStats() {}

  /** Returns the number of calls of the metric, pivots included. */
  public long distanceCalls() {
    return counts.distanceCalls().sum();
  }

  /** Returns the number of times that a segment's sprawl was walked. */
  public long segmentsWalked() {
    return counts.segmentsWalked().sum();
  }

  /** Returns the number of times that a segment was scanned because it has no sprawl. */
  public long segmentsScanned() {
    return counts.segmentsScanned().sum();
  }

  /**
   * Returns the number of times that a segment's documents were measured one by one, because a
   * selective clause or filter led, or a page of hits needed few of them.
   */
  public long segmentsVerified() {
    return counts.segmentsVerified().sum();
  }

  @Override
  public String toString() {
    return distanceCalls()
        + " distance calls; segments: "
        + segmentsWalked()
        + " walked, "
        + segmentsScanned()
        + " scanned, "
        + segmentsVerified()
        + " verified";
  }
}
