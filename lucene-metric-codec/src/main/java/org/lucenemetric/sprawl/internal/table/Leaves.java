package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Limit;

/** A way to search the buckets that a walk comes to. Each {@link Probe} hands over its own. */
public abstract class Leaves {
  /** The most points that may wait to be measured, which bounds a search's heap. */
  protected static final int MAX_WAITING = 1 << 14;

  protected final Candidates candidates;
  protected final Limit limit;
  protected final Selection selection = new Selection();

  /** The cost of testing one row. */
  protected final double rowCost;

  /** Creates the leaves of one search. */
  protected Leaves(Candidates candidates, TableCosts costs) {
    this.candidates = candidates;
    this.limit = candidates.limit();
    this.rowCost = costs.row();
  }

  /** Takes a bucket, with a lower bound on its points. It may put some of the work off. */
  public abstract void add(Bucket bucket, double bound) throws IOException;

  /** Does the work that was put off, as far as its bound is at most as given. */
  public abstract void catchUp(double maxBound) throws IOException;

  /**
   * Returns whether buckets should still come least bound first, after so many of a segment's
   * points have come. Past a quarter of them the boxes have failed to prune and the limit has
   * settled, so the order of the file is quicker.
   */
  public boolean wantsBestFirst(long pointsSoFar, int points) {
    return pointsSoFar <= Math.max(Table.MAX_BUCKET_SIZE, points / 4);
  }

  /** Says why a search could lose a row that its probe selects, or returns null if none could. */
  public @Nullable String findFault(Bucket bucket, int row) throws IOException {
    return null;
  }

  /** Counts the work of having tested so many rows, which left those in {@link #selection}. */
  protected final void countRows(int tested) throws IOException {
    limit.step(tested * rowCost + selection.size() * Costs.BOUND);
  }
}
