package org.lucenemetric.sprawl.internal.table.quantised;

/** Turns the rows of one quantiser into bounds on one query's remoteness. */
abstract class RowBounds {
  final Quantiser quantiser;
  final Weights weights;
  final RowBatch rows;

  /** The query's rest after each stage. */
  final double[] rests;

  // The query's rest, and the weights' base and slack, for whole rows.
  final double rest;
  final double base;
  final double slack;

  RowBounds(Quantiser quantiser, Frame.Position query) {
    this.quantiser = quantiser;
    this.weights = new Weights(quantiser, query.coordinates());
    this.rows = new RowBatch(weights);
    this.rests = quantiser.rests(query);
    int last = quantiser.stages() - 1;
    this.rest = rests[last];
    this.base = weights.bases[last];
    this.slack = weights.slacks[last];
  }

  /**
   * Returns the greatest dot product of the query and a decoded row: their rests may be parallel.
   */
  final double maxProduct(int row) {
    return weights.unit * rows.sums[row] + rest * rows.rests[row] + (base + slack);
  }

  /** Returns the likeliest such product: long vectors are nearly always close to orthogonal. */
  final double likelyProduct(int row) {
    return weights.unit * rows.sums[row] + base;
  }

  /** Returns the least such product: the rests may be opposed. */
  final double minProduct(int row) {
    return weights.unit * rows.sums[row] - rest * rows.rests[row] + (base - slack);
  }

  /** Returns a lower bound for a row of the batch. */
  abstract double lower(int row);

  /**
   * Returns a limit's <i>key</i>. Keys grow with remoteness, and a row's keys are quicker to work
   * out than its bounds.
   */
  abstract double key(double limit);

  /** Returns a number that is above a limit's key only if the row is beyond that limit. */
  abstract double lowerKey(int row);

  /** Returns an upper bound for a row of the batch. */
  abstract double upper(int row);

  /** Returns the likeliest key for a row of the batch. It bounds nothing. */
  abstract double likelyKey(int row);

  /** Returns a number that orders rows as {@link #likelyKey} does, and is quicker to work out. */
  abstract double rank(int row);

  /** Returns what the rows within a limit satisfy at the gate of an early stage. */
  abstract Gate.Condition condition(int stage, double limit, Gate gate);

  /** Prepares {@link #next} for the present batch. */
  void aim(double limit) {}

  /**
   * Returns the first row from the given one on that a quick test does not show to be beyond the
   * limit, or else the size of the batch.
   */
  int next(int from) {
    return from;
  }

  /** Writes both bounds of every row of the batch. */
  final void intervals(double[] lower, double[] upper) {
    for (int row = 0; row < rows.size; row++) {
      lower[row] = lower(row);
      upper[row] = upper(row);
    }
  }
}
