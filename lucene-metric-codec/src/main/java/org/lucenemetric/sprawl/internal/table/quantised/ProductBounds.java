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

  /** As (1 + n^2) / 2 is at least n, it bounds a row's length n with no root. */
  private double slack(int row) {
    return norm * rows.errors[row] + error * (1.0 + rows.squaredNorms[row]) / 2;
  }

  @Override
  double rank(int row) {
    return -rows.sums[row];
  }

  @Override
  double lower(int row) {
    return -(maxProduct(row) + slack(row)) * unscale - (withCentre + centreSlack);
  }

  @Override
  double upper(int row) {
    return -(minProduct(row) - slack(row)) * unscale - (withCentre - centreSlack);
  }
}
