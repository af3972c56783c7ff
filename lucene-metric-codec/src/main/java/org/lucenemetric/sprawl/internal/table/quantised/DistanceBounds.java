package org.lucenemetric.sprawl.internal.table.quantised;

import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.sprawl.internal.table.Selection;

/**
 * Bounds distances by the triangle inequality: a point is as far from the query as its decoded row
 * is, give or take the errors of both.
 */
final class DistanceBounds extends RowBounds {
  /** Several times the relative error of the few steps that {@link #select} takes in floats. */
  private static final double FLOAT_SLACK = 0x1p-20;

  private final Embedding embedding;
  private final double scale;
  private final double unscale;
  private final double squaredNorm;
  private final double error;
  private float[] needed = new float[0];

  DistanceBounds(Quantiser quantiser, Frame.Position query, Embedding embedding, double scale) {
    super(quantiser, query);
    this.embedding = embedding;
    this.scale = scale;
    this.unscale = 1 / scale;
    this.squaredNorm = query.squaredNorm();
    this.error = query.error();
  }

  private double squaredChord(int row, double product) {
    return squaredNorm + rows.squaredNorms[row] - 2 * product;
  }

  /** Leaves out the product of the rests, which is usually near 0. */
  @Override
  double rank(int row) {
    return rows.squaredNorms[row] - 2 * weights.unit * rows.sums[row];
  }

  @Override
  double lower(int row) {
    double chord = Math.sqrt(squaredChord(row, maxProduct(row))) - error - rows.errors[row];
    // The root of a square that the slack made negative is NaN, which also gives 0.
    return chord > 0 ? embedding.minDistance(chord * unscale) : 0;
  }

  @Override
  double upper(int row) {
    double decoded = Math.sqrt(Math.max(0, squaredChord(row, minProduct(row))));
    return embedding.maxDistance((decoded + error + rows.errors[row]) * unscale);
  }

  /**
   * Spares nearly all rows a root and any doubles. A row is within reach if its squared chord is at
   * most (reach + error)^2, which says how great its sum needs to be. Every term is rounded towards
   * letting it through, and one that overflows gives minus infinity or NaN, which do too.
   */
  @Override
  void select(int count, double limit, Selection selection) {
    double reach = embedding.maxChord(Math.max(0, limit)) * scale + error;
    double fixed = squaredNorm - 2 * (weights.base + weights.slack);
    // The sums are ints, which limits their product's error. The last term covers underflow.
    double slack = FLOAT_SLACK * (Math.abs(fixed) + weights.unit * 0x1p32) + 0x1p-100;
    if (needed.length < count) {
      needed = new float[rows.sums.length];
    }
    addNorms(
        count, (float) Math.min(0x1p100, fixed - slack), (float) (2 * rest * (1 + FLOAT_SLACK)));
    subtractReach(count, (float) reach);
    float unit = (float) Math.min(Float.MAX_VALUE, 2 * weights.unit);
    for (int row = next(0, count, unit); row < count; row = next(row + 1, count, unit)) {
      selection.add(row, lower(row), upper(row));
    }
  }

  private void addNorms(int count, float fixed, float twiceRest) {
    float[] out = needed;
    float[] norms = rows.squaredNorms;
    float[] rests = rows.rests;
    for (int row = 0; row < count; row++) {
      out[row] = norms[row] * (float) (1 - FLOAT_SLACK) + fixed - twiceRest * rests[row];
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

  private int next(int from, int count, float unit) {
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
