package org.lucenemetric.sprawl.internal.table.quantised;

import java.util.function.IntPredicate;
import org.lucenemetric.sprawl.internal.table.Selection;

/** Turns the rows of one quantiser into bounds on one query's remoteness. */
abstract class RowBounds {
  private static final int PROMISING = 32;

  final RowBatch rows;
  final Weights weights;

  /** The query's rest. */
  final double rest;

  RowBounds(Quantiser quantiser, Frame.Position query) {
    this.weights = new Weights(quantiser, query.coordinates());
    this.rows = new RowBatch(weights);
    this.rest = quantiser.rest(query);
  }

  /**
   * Returns the greatest dot product of the query and a decoded row: their rests may be parallel.
   */
  final double maxProduct(int row) {
    return weights.unit * rows.sums[row] + rest * rows.rests[row] + (weights.base + weights.slack);
  }

  /** Returns the least such product: the rests may be opposed. */
  final double minProduct(int row) {
    return weights.unit * rows.sums[row] - rest * rows.rests[row] + (weights.base - weights.slack);
  }

  /** Returns a lower bound for one of the rows that were last read. */
  abstract double lower(int row);

  /** Returns an upper bound for one of the rows that were last read. */
  abstract double upper(int row);

  /** Adds those of the rows that were last read that may be within the limit. */
  void select(int count, double limit, Selection selection) {
    for (int row = 0; row < count; row++) {
      double bound = lower(row);
      if (bound <= limit) {
        selection.add(row, bound, upper(row));
      }
    }
  }

  /** Returns a number that is lower for rows that are likelier to be near. It bounds nothing. */
  abstract double rank(int row);

  /** Adds the best eligible row of each of a few stretches: about the best, in a single pass. */
  final void selectPromising(int count, IntPredicate eligible, Selection selection) {
    int stretch = count / PROMISING + 1;
    for (int from = 0; from < count; from += stretch) {
      int best = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int row = from; row < Math.min(count, from + stretch); row++) {
        double rank = rank(row);
        if (rank < least && eligible.test(row)) {
          least = rank;
          best = row;
        }
      }
      if (best >= 0) {
        selection.add(best, lower(best));
      }
    }
  }

  final void intervals(int count, double[] lower, double[] upper) {
    for (int row = 0; row < count; row++) {
      lower[row] = lower(row);
      upper[row] = upper(row);
    }
  }
}
