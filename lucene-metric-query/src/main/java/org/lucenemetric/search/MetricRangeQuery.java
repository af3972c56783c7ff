package org.lucenemetric.search;

import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.internal.FieldTarget;

/**
 * Matches every document that has a value within a radius of a given value.
 *
 * <pre>{@code
 * new MetricRangeQuery("name", Metrics.levenshtein(), "Trondhiem", 2)
 * }</pre>
 *
 * <p>A hit scores {@code boost * scale / (scale + distance)}. Floats can tie where distances
 * differ; sort by {@link MetricDistance} for the exact order.
 *
 * <p>The query walks each segment's sprawl once and holds that segment's hits in memory: 16 bytes
 * each if they are scored, and less if not. Beside a far more selective clause it measures that
 * clause's documents instead. With a wide or infinite radius, a search for the best scores skips
 * the documents that are too far to compete, also as one clause among others. Searching a field of
 * another metric throws {@link IllegalArgumentException}.
 */
public final class MetricRangeQuery extends MetricQuery {

  /**
   * Creates a query for the documents at a distance of at most {@code radius} from a value.
   *
   * @param radius from 0 to positive infinity
   * @throws IllegalArgumentException if the radius or the value is not valid
   */
  public <T> MetricRangeQuery(String field, Metric<T> metric, T value, double radius) {
    this(
        FieldTarget.distance(field, metric, value),
        FieldTarget.checkRadius(radius),
        SearchOptions.DEFAULT);
  }

  private MetricRangeQuery(FieldTarget target, double radius, SearchOptions options) {
    super(target, radius, options);
  }

  /**
   * Returns a query for the documents that are at least as similar to a value as given. Hits are
   * scored by their distance.
   *
   * <p>For the built-in metrics over text, the similarity is {@code (longer - distance) / longer},
   * with lengths in code points, and 1 for two empty texts.
   *
   * @throws IllegalArgumentException if the metric has no similarity, or it is out of range
   * @see Metric#radiusForSimilarity
   */
  public static <T> MetricRangeQuery minSimilarity(
      String field, Metric<T> metric, T value, double similarity) {
    FieldTarget target = FieldTarget.distance(field, metric, value).withMinSimilarity(similarity);
    return new MetricRangeQuery(target, target.maxRemoteness(), SearchOptions.DEFAULT);
  }

  /** Returns a copy in which a hit at this distance, which is 1 unless set, scores a half. */
  public MetricRangeQuery withScale(double scale) {
    return new MetricRangeQuery(target, limit, options.withScale(scale));
  }

  /** Returns an equal copy that counts its work in the given stats. */
  public MetricRangeQuery withStats(SearchStats stats) {
    return new MetricRangeQuery(target, limit, options.withStats(stats));
  }

  /** Returns an equal copy that obeys this time-out as well as the searcher's. */
  public MetricRangeQuery withTimeout(QueryTimeout timeout) {
    return new MetricRangeQuery(target, limit, options.withTimeout(timeout));
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return rangeWeight(searcher, scoreMode, boost);
  }

  @Override
  public String toString(String defaultField) {
    return describe(" radius=" + limit);
  }
}
