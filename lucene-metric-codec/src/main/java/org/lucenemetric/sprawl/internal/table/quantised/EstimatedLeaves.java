package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.table.Bucket;
import org.lucenemetric.sprawl.internal.table.Frontier;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/**
 * Searches buckets for the nearest, using the middle of a row's two bounds as a guess at its
 * distance. Points that are likely to be hits are measured at once, which soon brings the limit
 * near its last value. The others wait until the end, when that limit rules out most of them.
 */
final class EstimatedLeaves extends Leaves {
  private final QuantisedProbe probe;
  private final Frontier waiting = new Frontier(false);

  EstimatedLeaves(QuantisedProbe probe, Candidates candidates, TableCosts costs) {
    super(candidates, costs);
    this.probe = probe;
  }

  @Override
  public void add(Bucket bucket, double bound) throws IOException {
    if (limit.isInfinite()) {
      measurePromising(bucket);
    }
    selection.clear();
    probe.select(bucket.rows(), bucket.count(), limit.get(), selection);
    countRows(bucket.count());
    for (int i = 0; i < selection.size(); i++) {
      int point = bucket.first() + selection.row(i);
      if ((selection.bound(i) + selection.upperBound(i)) / 2 > limit.get()) {
        waiting.push(selection.bound(i), point);
      } else {
        candidates.add(point, selection.bound(i));
      }
    }
    candidates.flush();
    if (waiting.size() > MAX_WAITING) {
      catchUp(Double.POSITIVE_INFINITY);
    }
  }

  /** Measures a few promising points, so that there is a limit to select the others by. */
  private void measurePromising(Bucket bucket) throws IOException {
    selection.clear();
    probe.selectPromising(bucket, row -> candidates.wants(bucket.first() + row), selection);
    for (int i = 0; i < selection.size(); i++) {
      candidates.addOnce(bucket.first() + selection.row(i), selection.bound(i));
    }
    candidates.flush();
  }

  /** The waiting points are unlikely to lower the limit, so they wait until the walk has ended. */
  @Override
  public void catchUp(double maxBound) throws IOException {
    if (maxBound == Double.POSITIVE_INFINITY) {
      while (waiting.size() > 0) {
        double bound = waiting.nextBound();
        candidates.add((int) waiting.pop(), bound);
      }
      candidates.flush();
    }
  }
}
