package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.measure.Candidates;

/**
 * The usual way to search buckets: select the rows within the limit, and measure their points.
 *
 * <p>While the limit shrinks, points may wait their turn by bound, so that nearer ones can lower
 * the limit past them. That spares distance calls but costs {@link Costs#RANKING} for each point,
 * so with cheap calls it is done only until there is a limit. Where the table keeps ruling out too
 * little to pay for reading it, it is read ever less often, which leaves a plain scan.
 */
public final class RankedLeaves extends Leaves {
  /** How many buckets in a row the table may fail on before it is first skipped. */
  private static final int PATIENCE = 8;

  /** How many points of a large bucket are measured at a time, to get a first limit. */
  private static final int FIRST_POINTS = 128;

  /** In a smaller bucket those would be much of it, where ranking may need just a few calls. */
  private static final int LARGE_BUCKET = 8 * FIRST_POINTS;

  private final Probe probe;
  private final boolean alwaysRanks;
  private final Frontier waiting = new Frontier(true);

  /** The number of buckets in a row on which the table failed to pay, or was skipped. */
  private int failures;

  /** The number of failures at which the table is read again. It doubles each time. */
  private int nextTry = PATIENCE;

  /** Creates the leaves of one search. */
  public RankedLeaves(Probe probe, Candidates candidates, TableCosts costs) {
    super(candidates, costs);
    this.probe = probe;
    // Where boxes prune, few points ever wait, and ranking so few costs next to nothing.
    this.alwaysRanks = limit.valueCost() > Costs.RANKING || (costs.boxesPrune() && costs.row() > 0);
  }

  @Override
  public void add(Bucket bucket, double bound) throws IOException {
    if (!limit.shrinks()) {
      select(bucket);
      addSelected(bucket);
      return;
    }
    if (limit.isInfinite() && bucket.count() > LARGE_BUCKET) {
      measureFirstPoints(bucket, bound);
    }
    select(bucket);
    if (failures >= PATIENCE || !(alwaysRanks || limit.isInfinite())) {
      addSelected(bucket);
      candidates.flush();
    } else {
      rankSelected(bucket, bound);
    }
  }

  /**
   * Measures the first points of a bucket until there is a limit, for as long as that is cheaper
   * than bounding and ranking all of its rows would be.
   */
  private void measureFirstPoints(Bucket bucket, double bound) throws IOException {
    double batches = bucket.count() * Costs.BOUND / (FIRST_POINTS * limit.valueCost());
    int end = bucket.first() + bucket.count();
    for (int point = bucket.first(); batches >= 1 && limit.isInfinite() && point < end; batches--) {
      for (int left = FIRST_POINTS; left > 0 && point < end; point++) {
        if (candidates.wants(point)) {
          candidates.addOnce(point, bound);
          left--;
        }
      }
      candidates.flush();
    }
  }

  /** Selects the rows of a bucket that may be within the limit. */
  private void select(Bucket bucket) throws IOException {
    int count = bucket.count();
    selection.clear();
    if (failures >= PATIENCE && failures < nextTry) {
      selection.addAll(count);
      failures++;
      return;
    }
    probe.select(bucket.rows(), count, limit.get(), selection);
    countRows(count);
    nextTry = Math.max(PATIENCE, 2 * failures);
    failures = limit.isInfinite() || hasPaid(count) ? 0 : failures + 1;
  }

  /** Returns whether the points that the last selection spares cost more than its rows did. */
  private boolean hasPaid(int count) {
    int spared = count - selection.size();
    for (int i = 0; limit.canSkipMeasuring() && i < selection.size(); i++) {
      spared += selection.upperBound(i) <= limit.get() ? 1 : 0;
    }
    // Fetching the value is the least that a spared point saves, so few buckets need the true cost.
    return spared * Costs.FETCH >= count * rowCost || spared * limit.valueCost() >= count * rowCost;
  }

  /** Hands the selected points on, in the order of the file. */
  private void addSelected(Bucket bucket) throws IOException {
    for (int i = 0; i < selection.size(); i++) {
      int point = bucket.first() + selection.row(i);
      if (limit.canSkipMeasuring() && selection.upperBound(i) <= limit.get()) {
        candidates.acceptUnmeasured(point, 1);
      } else {
        candidates.add(point, selection.bound(i));
      }
    }
  }

  /** Queues the selected points that are wanted, none with a bound below that of their bucket. */
  private void rankSelected(Bucket bucket, double bucketBound) throws IOException {
    for (int i = 0; i < selection.size(); i++) {
      int point = bucket.first() + selection.row(i);
      if (candidates.wants(point)) {
        waiting.push(selection.bound(i) > bucketBound ? selection.bound(i) : bucketBound, point);
      }
    }
    // A lower limit makes the next buckets cheaper, so the best points go at once while they lower
    // it.
    for (boolean more = true; more; ) {
      double before = limit.get();
      more =
          measureNext(Double.POSITIVE_INFINITY)
              && (!alwaysRanks
                  || limit.get() < before
                  || limit.isInfinite()
                  || waiting.size() > MAX_WAITING);
    }
  }

  @Override
  public void catchUp(double maxBound) throws IOException {
    for (boolean more = true; more; ) {
      more = measureNext(maxBound);
    }
  }

  /** Measures the waiting point of least bound, and returns whether there was one to measure. */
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
