package org.lucenemetric.search;

import java.util.List;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.internal.FieldTarget;

/**
 * Matches every document that has a value whose weighted sum of distances to several values, the
 * <i>foci</i>, is at most a radius. Weights and radii may have either sign.
 *
 * <pre>{@code
 * // at least two edits closer to "colour" than to "collar"
 * new MetricAmbitQuery("word", edits, List.of("colour", "collar"), new double[] {1, -1}, -2)
 * }</pre>
 *
 * <p>With one row of weights, none of them negative, a hit scores {@code boost * scale / (scale +
 * sum)} for its lowest sum. With a negative weight or several rows, every hit scores the boost; to
 * rank those, see {@link MetricDistance#weightedSum} and {@link MetricKnnQuery#lowestSum}.
 *
 * <p>There may be 1 to 64 foci and 1 to 64 rows. Measuring a value costs a distance call for each
 * focus; otherwise the query runs as {@link MetricRangeQuery} does.
 */
public final class MetricAmbitQuery extends MetricQuery {
  private final boolean severalRows;

  /**
   * Creates a query for values where the sum of {@code weights[i] * distance(foci[i], value)},
   * added up in that order, is at most {@code radius}.
   *
   * @throws IllegalArgumentException unless there is one finite weight for each valid focus and the
   *     radius is a number
   */
  public <T> MetricAmbitQuery(
      String field, Metric<T> metric, List<T> foci, double[] weights, double radius) {
    this(field, metric, foci, new double[][] {weights}, new double[] {radius});
  }

  /**
   * Creates a query for values that meet every row: the sum weighted by {@code weights[row]} is at
   * most {@code radii[row]}. One and the same value of a document must meet them all.
   *
   * @throws IllegalArgumentException unless each row has one finite weight for each valid focus,
   *     and a radius that is a number
   */
  public <T> MetricAmbitQuery(
      String field, Metric<T> metric, List<T> foci, double[][] weights, double[] radii) {
    // One row is searched as "sum <= radius", so that the sum can be scored. Several are searched
    // as "the greatest of (sum - radius) <= 0".
    this(
        isOneRow(weights, radii)
            ? FieldTarget.sum(field, metric, foci, weights[0])
            : FieldTarget.excess(field, metric, foci, weights, radii),
        isOneRow(weights, radii) ? FieldTarget.checkSignedRadius(radii[0]) : 0,
        SearchOptions.DEFAULT,
        weights.length > 1);
  }

  private MetricAmbitQuery(
      FieldTarget target, double limit, SearchOptions options, boolean severalRows) {
    super(target, limit, options);
    this.severalRows = severalRows;
  }

  private static boolean isOneRow(double[][] weights, double[] radii) {
    return weights.length == 1 && radii.length == 1;
  }

  /** Returns a query for values that are at least as close to {@code near} as to {@code far}. */
  public static <T> MetricAmbitQuery closerTo(String field, Metric<T> metric, T near, T far) {
    return new MetricAmbitQuery(field, metric, List.of(near, far), new double[] {1, -1}, 0);
  }

  /** Returns a query for values whose distances to two foci add up to at most {@code radius}. */
  public static <T> MetricAmbitQuery ellipse(
      String field, Metric<T> metric, T a, T b, double radius) {
    return new MetricAmbitQuery(
        field, metric, List.of(a, b), new double[] {1, 1}, FieldTarget.checkRadius(radius));
  }

  /** Returns a copy in which a hit with this sum, which is 1 unless set, scores a half. */
  public MetricAmbitQuery withScale(double scale) {
    return with(options.withScale(scale));
  }

  /** Returns an equal copy that counts its work in the given stats. */
  public MetricAmbitQuery withStats(SearchStats stats) {
    return with(options.withStats(stats));
  }

  /** Returns an equal copy that obeys this time-out as well as the searcher's. */
  public MetricAmbitQuery withTimeout(QueryTimeout timeout) {
    return with(options.withTimeout(timeout));
  }

  private MetricAmbitQuery with(SearchOptions changed) {
    return new MetricAmbitQuery(target, limit, changed, severalRows);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return rangeWeight(searcher, scoreMode, boost);
  }

  @Override
  public String toString(String defaultField) {
    return describe(severalRows ? "" : " radius=" + limit);
  }
}
