package org.lucenemetric.sprawl.internal.table.quantised;

import org.lucenemetric.metric.internal.Embedding;

/**
 * Bounds distances by the triangle inequality: a point is as far from the query as its decoded row
 * is, give or take the errors of both.
 */
final class DistanceBounds extends RowBounds {
  /** Several times the relative error of the few steps that {@link #aim} takes in floats. */
  private static final double FLOAT_SLACK = 0x1p-20;

  private final Embedding embedding;
  private final double scale;
  private final double unscale;
  private final double squaredNorm;
  private final double error;

  /** For each row of the batch, the least {@code twiceUnit * sum} that brings it within reach. */
  private float[] needed = new float[0];

  private final float twiceUnit;

  // The last limit, and the greatest chord from the query's position to a point within it.
  private double lastLimit = Double.NaN;
  private double lastReach;

  DistanceBounds(Quantiser quantiser, Frame.Position query, Embedding embedding, double scale) {
    super(quantiser, query);
    this.embedding = embedding;
    this.scale = scale;
    this.unscale = 1 / scale;
    this.squaredNorm = query.squaredNorm();
    this.error = query.error();
    this.twiceUnit = (float) Math.min(Float.MAX_VALUE, 2 * weights.unit);
  }

  private double squaredChord(int row, double product) {
    return squaredNorm + rows.squaredNorms[row] - 2 * product;
  }

  /** A key is a chord, in the table's scale. */
  @Override
  double key(double limit) {
    if (limit != lastLimit) {
      lastLimit = limit;
      lastReach = embedding.maxChord(Math.max(0, limit)) * scale + error;
    }
    return lastReach;
  }

  @Override
  double lowerKey(int row) {
    double squared = squaredChord(row, maxProduct(row));
    double chord = squared > 0 ? Math.sqrt(squared) - rows.errors[row] : 0;
    return chord > 0 ? chord : 0; // also for NaN, which an outlier's infinite floats may give
  }

  @Override
  double likelyKey(int row) {
    return Math.sqrt(Math.abs(squaredChord(row, likelyProduct(row))));
  }

  @Override
  double rank(int row) {
    return rows.squaredNorms[row] - 2 * weights.unit * rows.sums[row];
  }

  @Override
  double lower(int row) {
    double chord = lowerKey(row) - error;
    return chord > 0 ? embedding.minDistance(chord * unscale) : 0;
  }

  @Override
  double upper(int row) {
    double decoded = Math.sqrt(Math.max(0, squaredChord(row, minProduct(row))));
    return embedding.maxDistance((decoded + error + rows.errors[row]) * unscale);
  }

  /**
   * A row is within reach if its squared chord is at most (reach + row's error)^2. Multiplied out
   * and halved, that is linear in the row's sum, rest, error and power.
   */
  @Override
  Gate.Condition condition(int stage, double limit, Gate gate) {
    double reach = key(limit);
    double fixed = (squaredNorm - reach * reach) / 2 - weights.bases[stage];
    double rounding = 0x1p-48 * (squaredNorm + reach * reach + Math.abs(weights.bases[stage]));
    double least = fixed - weights.slacks[stage] - rounding;
    return new Gate.Condition(weights.unit, rests[stage], reach, 0.5, least);
  }

  /**
   * Spares nearly all rows a root and any doubles, by working out in floats how great each one's
   * sum needs to be. Every term is rounded towards letting the row through, and one that overflows
   * gives minus infinity or NaN, which do too.
   */
  @Override
  void aim(double limit) {
    double fixed = squaredNorm - 2 * (base + slack);
    // The sums are ints, which limits their product's error. The last term covers underflow.
    double rounding = FLOAT_SLACK * (Math.abs(fixed) + weights.unit * 0x1p32) + 0x1p-100;
    if (needed.length < rows.size) {
      needed = new float[rows.errors.length];
    }
    float twiceRest = (float) (2 * rest * (1 + FLOAT_SLACK));
    addNorms(rows.size, (float) Math.min(0x1p100, fixed - rounding), twiceRest);
    subtractReach(rows.size, (float) key(limit));
  }

  private void addNorms(int count, float fixed, float twiceRest) {
    float[] out = needed;
    float[] norms = rows.squaredNorms;
    float[] rowRests = rows.rests;
    for (int row = 0; row < count; row++) {
      out[row] = norms[row] * (float) (1 - FLOAT_SLACK) + fixed - twiceRest * rowRests[row];
    }
  }

  private void subtractReach(int count, float reach) {
    float[] out = needed;
    float[] errors = rows.errors;
    for (int row = 0; row < count; row++) {
      float radius = reach + errors[row];
      out[row] -= radius * radius * (float) (1 + FLOAT_SLACK);
    }
  }

  @Override
  int next(int from) {
    int count = rows.size;
    float unit = twiceUnit;
    float[] least = needed;
    int[] sums = rows.sums;
    for (int row = from; row < count; row++) {
      if (!(unit * sums[row] < least[row])) {
        return row;
      }
    }
    return count;
  }
}
