package org.lucenemetric.sprawl.internal.table.quantised;

/**
 * Bounds negated dot products. A vector is {@code centre + y / scale}, and the query's product with
 * y is that with y's decoded row, give or take the error of each times the length of the other.
 */
final class ProductBounds extends RowBounds {
  /** Over the relative error of a product of 8,190 terms, summed in doubles. */
  private static final double SUM_ERROR = 0x1p-36;

  private final double unscale;
  private final double withCentre;
  private final double centreSlack;
  private final double norm;
  private final double error;

  /**
   * Takes the query as a direction: placed in the frame, but neither centred nor scaled.
   *
   * @param vector the same query, as it was given
   */
  ProductBounds(
      Quantiser quantiser, Frame.Position query, double[] vector, float[] centre, double scale) {
    super(quantiser, query);
    double product = 0;
    double magnitude = 0;
    for (int i = 0; i < vector.length; i++) {
      product += vector[i] * centre[i];
      magnitude += Math.abs(vector[i] * centre[i]);
    }
    this.unscale = 1 / scale;
    this.withCentre = product;
    this.centreSlack = SUM_ERROR * magnitude;
    this.error = query.error();
    // Never 0, which with the infinite error of an outlier would give NaN.
    this.norm = Math.sqrt(query.squaredNorm()) + error + Double.MIN_NORMAL;
  }

  /** Bounds what both errors add to a product. A row's length n is at most (1 + n^2) / 2. */
  private double uncertainty(int row) {
    return norm * rows.errors[row] + error * (1.0 + rows.squaredNorms[row]) / 2;
  }

  @Override
  Gate.Condition condition(int stage, double limit, Gate gate) {
    // This is lower(row) <= limit, solved for the row's terms.
    double wanted = (-limit - withCentre - centreSlack) / unscale;
    double given = weights.slacks[stage] + error * (1 + gate.maxSquaredNorm()) / 2;
    double magnitude = (Math.abs(limit) + Math.abs(withCentre)) / unscale + given;
    double rounding = 0x1p-48 * (magnitude + Math.abs(weights.bases[stage]));
    double least = wanted - weights.bases[stage] - given - rounding;
    return new Gate.Condition(weights.unit, rests[stage], norm, 0, least);
  }

  /** A key is simply the remoteness. */
  @Override
  double key(double limit) {
    return limit;
  }

  @Override
  double lowerKey(int row) {
    return lower(row);
  }

  @Override
  double likelyKey(int row) {
    return -likelyProduct(row) * unscale - withCentre;
  }

  @Override
  double rank(int row) {
    return -rows.sums[row];
  }

  @Override
  double lower(int row) {
    return -(maxProduct(row) + uncertainty(row)) * unscale - (withCentre + centreSlack);
  }

  @Override
  double upper(int row) {
    return -(minProduct(row) - uncertainty(row)) * unscale - (withCentre - centreSlack);
  }
}
