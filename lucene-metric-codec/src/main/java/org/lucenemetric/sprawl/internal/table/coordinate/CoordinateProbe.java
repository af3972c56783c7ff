package org.lucenemetric.sprawl.internal.table.coordinate;

import static org.lucenemetric.sprawl.internal.store.FloatPairs.high;
import static org.lucenemetric.sprawl.internal.store.FloatPairs.low;
import static org.lucenemetric.sprawl.internal.table.coordinate.CoordinateTable.LEAD;
import static org.lucenemetric.sprawl.internal.table.coordinate.CoordinateTable.TAIL;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.sprawl.internal.backward.Format1Tails;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Selection;

/** Bounds distances by the Euclidean distance between a query's row and a point's. */
final class CoordinateProbe implements Probe {
  /**
   * Covers the float sum of up to 256 squares, which is off by 2^-16 of itself, and the part of a
   * row's own error that grows with its distance from the query.
   */
  private static final double RELATIVE_SLACK = 0x1p-14;

  private final CoordinateTable table;
  private final Embedding embedding;
  private final Projector projector;

  private final int leadColumns;
  private final float[] query;
  private final double unscale;
  private final double slack;

  private final Leads leads;
  private int[] rows = new int[0];
  private final Format1Tails tails;

  private double cachedLimit = Double.NaN;
  private float cachedMaxSum;

  CoordinateProbe(CoordinateTable table, Embedding embedding, Projector projector, IndexInput data)
      throws IOException {
    this.table = table;
    this.embedding = embedding;
    this.projector = projector;
    this.leads = new Leads(table, data);
    this.tails = new Format1Tails(data);
    this.leadColumns = table.leadColumns();
    this.query = projector.row(leadColumns);
    this.unscale = 1 / table.scale();
    this.slack = slack(table, projector.norm());
  }

  /**
   * Returns by how much rounding may move the distance between a row and that of a query with the
   * given norm. A row is off by a share of its value's norm, and that norm is at most the query's
   * plus their distance. The share is 2^-24 from rounding to floats. For a residual it is the root
   * of the error in its square, which is under 2^-35 for 8,190 dimensions. The constant covers
   * squares that underflow.
   */
  static double slack(CoordinateTable table, double norm) {
    return norm * (table.projects() ? 0x1p-16 : 0x1p-22) + 0x1p-60;
  }

  /**
   * Returns the greatest sum of squared differences that a point within a scaled chord can have.
   */
  static float maxSum(double chord, double slack) {
    double reach = (chord + slack) / (1 - RELATIVE_SLACK);
    return Math.nextUp((float) (reach * reach));
  }

  private double lowerBound(float sum) {
    double chord = Math.sqrt(sum) * (1 - RELATIVE_SLACK) - slack;
    return chord > 0 ? embedding.minDistance(chord * unscale) : 0;
  }

  private double upperBound(float sum) {
    double chord = Math.sqrt(sum) * (1 + RELATIVE_SLACK) + slack;
    boolean mayBeClamped = chord + projector.norm() > Projector.CLAMP / 2;
    return embedding.maxDistance(mayBeClamped ? Double.POSITIVE_INFINITY : chord * unscale);
  }

  @Override
  public double minDistance(long[] words, int box) {
    return lowerBound(squaredGap(words, box));
  }

  /** Most boxes are beyond the limit, and their sum shows that with no square root. */
  @Override
  public double minDistance(long[] words, int box, double limit) {
    float sum = squaredGap(words, box);
    return limit < Double.POSITIVE_INFINITY && sum > maxSum(limit)
        ? Math.nextUp(limit)
        : lowerBound(sum);
  }

  /** Returns the greatest sum of squared differences that a point within the limit can have. */
  private float maxSum(double limit) {
    if (limit != cachedLimit) {
      cachedMaxSum = maxSum(embedding.maxChord(Math.max(0, limit)) * table.scale(), slack);
      cachedLimit = limit;
    }
    return cachedMaxSum;
  }

  private float squaredGap(long[] words, int box) {
    return squaredGap(words, box, query, query, leadColumns);
  }

  /**
   * Returns the least sum of squared differences between a stored box and one given by its corners.
   */
  static float squaredGap(long[] words, int box, float[] least, float[] greatest, int columns) {
    float sum = 0;
    for (int column = 0; column < columns; column++) {
      float below = low(words[box + column]) - greatest[column];
      float above = least[column] - high(words[box + column]);
      // Twice whichever is positive, with no branch.
      float gap = (below + Math.abs(below)) + (above + Math.abs(above));
      sum += gap * gap;
    }
    return sum / 4;
  }

  @Override
  public double maxDistance(long[] words, int box) {
    float sum = 0;
    for (int column = 0; column < leadColumns; column++) {
      // What two residuals leave out may point in opposite directions.
      float from = table.projects() && column == LEAD - 1 ? -query[column] : query[column];
      float span = Math.max(from - low(words[box + column]), high(words[box + column]) - from);
      sum += span * span;
    }
    return upperBound(sum);
  }

  @Override
  public void select(long position, int count, double limit, Selection selection)
      throws IOException {
    float maxSum = maxSum(limit);
    leads.read(position, count);
    float[] sums = leads.sums(query, 0);
    rows = ArrayUtil.growNoCopy(rows, count);
    int selected = leads.listWithin(maxSum, 0, rows);
    for (int column = LEAD; column < table.columns() && selected > 0; column += TAIL) {
      projector.row(column + TAIL);
      int kept = 0;
      for (int i = 0; i < selected; i++) {
        int row = rows[i];
        tails.add(position, count, column, row, query, sums, leads.residuals());
        rows[kept] = row;
        kept += sums[row] <= maxSum ? 1 : 0;
      }
      selected = kept;
    }
    for (int i = 0; i < selected; i++) {
      selection.add(rows[i], lowerBound(sums[rows[i]]));
    }
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper)
      throws IOException {
    leads.read(position, count);
    float[] sums = leads.sums(query, 0);
    float[] residuals = leads.residuals();
    projector.row(table.columns());
    for (int row = 0; row < count; row++) {
      for (int column = LEAD; column < table.columns(); column += TAIL) {
        tails.add(position, count, column, row, query, sums, residuals);
      }
      // (a + b)^2 = (a - b)^2 + 4ab turns the residuals' difference into their sum.
      float opposed = table.projects() ? 4 * residuals[row] * query[table.columns() - 1] : 0;
      lower[row] = lowerBound(sums[row]);
      upper[row] = upperBound(sums[row] + opposed);
    }
  }
}
