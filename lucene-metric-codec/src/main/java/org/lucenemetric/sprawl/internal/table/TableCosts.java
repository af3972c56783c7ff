package org.lucenemetric.sprawl.internal.table;

import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.measure.Target;

/**
 * What searching a table costs, in the nanoseconds of {@link Costs}.
 *
 * @param placing the cost of placing one value in the table, apart from distance calls
 * @param pivots the number of distance calls that placing it takes
 * @param row the cost of testing one row in a bucket
 * @param pointRow the cost of testing one of the rows of {@link Probe#byPoint}; infinite if there
 *     are none. A table that has such rows has no pivots.
 * @param openedShare about what share of the buckets a search for the nearest opens. It is 0 where
 *     that depends too much on the data to say, and a search then tries the tree under a budget.
 */
public record TableCosts(
    double placing, int pivots, double row, double pointRow, double openedShare) {
  /** The share of buckets opened where boxes cover only a few of the columns that matter. */
  public static final double WEAK_BOXES = 0.5;

  /** Creates the costs of a table with no rows by point. */
  public TableCosts(double placing, int pivots, double row, double openedShare) {
    this(placing, pivots, row, Double.POSITIVE_INFINITY, openedShare);
  }

  /** Returns these costs for a target of several foci, each of which is placed and tested alone. */
  public TableCosts forTarget(Target target) {
    int foci = target.foci().size();
    return target.isBall() || target.isProduct()
        ? this
        : new TableCosts(
            foci * placing, pivots, foci * (row + Costs.BOUND), foci * pointRow, openedShare);
  }

  /** Returns whether a search for the nearest may well pass over most regions unopened. */
  public boolean boxesPrune() {
    return openedShare < WEAK_BOXES;
  }
}
