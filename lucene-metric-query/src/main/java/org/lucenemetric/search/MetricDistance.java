package org.lucenemetric.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.SortField;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.search.internal.skip.DistanceSortField;
import org.lucenemetric.sprawl.internal.measure.Measurer;

/**
 * Each document's exact distance to a value, for sorting, scoring, re-ranking and display.
 *
 * <pre>{@code
 * Sort nearestFirst = new Sort(new MetricDistance("name", edits, "Trondhiem").getSortField(false));
 * }</pre>
 *
 * <p>A document's distance is that of its nearest value. One with no value is at positive infinity,
 * so it sorts last in ascending order, and {@code 1 / (1 + distance)} gives it 0.
 *
 * <p>A sort with the nearest first measures few documents, however many match. Any other use
 * measures every document that it asks about. Mind that a {@code FunctionScoreQuery} over this
 * source ranks the farthest first; to rank by nearness, use a {@link MetricRangeQuery} of infinite
 * radius.
 */
public final class MetricDistance extends DoubleValuesSource {
  private final FieldTarget target;
  private final SearchOptions options;

  /**
   * Creates the source of distances to a value.
   *
   * @throws IllegalArgumentException if the value is not valid
   */
  public <T> MetricDistance(String field, Metric<T> metric, T value) {
    this(FieldTarget.distance(field, metric, value), SearchOptions.DEFAULT);
  }

  private MetricDistance(FieldTarget target, SearchOptions options) {
    this.target = target;
    this.options = options;
  }

  /**
   * Returns the source of each document's lowest weighted sum of distances to 1 to 64 foci.
   *
   * @param weights a finite weight of either sign for each focus
   */
  public static <T> MetricDistance weightedSum(
      String field, Metric<T> metric, List<T> foci, double[] weights) {
    return new MetricDistance(FieldTarget.sum(field, metric, foci, weights), SearchOptions.DEFAULT);
  }

  /**
   * Returns the source of each document's greatest dot product with a vector, negated: the number
   * by which {@link MetricKnnQuery#highestDotProduct} ranks.
   *
   * @param metric the field's metric, which must be {@code euclidean}
   */
  public static MetricDistance negatedDotProduct(
      String field, Metric<float[]> metric, float[] vector) {
    return new MetricDistance(FieldTarget.product(field, metric, vector), SearchOptions.DEFAULT);
  }

  /** Returns an equal copy that counts its work in the given stats. */
  public MetricDistance withStats(SearchStats stats) {
    return new MetricDistance(target, options.withStats(stats));
  }

  @Override
  public DoubleValues getValues(LeafReaderContext context, @Nullable DoubleValues scores)
      throws IOException {
    SegmentSearcher segment = SegmentSearcher.open(context.reader(), target, options.monitor(null));
    return segment == null
        ? DoubleValuesSource.constant(Double.POSITIVE_INFINITY).getValues(context, scores)
        : new Distances(segment, target.measurer());
  }

  /**
   * Returns a sort field. With the nearest first, it uses the index to pass over the documents that
   * are too far for the page, if it is the first field of its sort.
   */
  @Override
  public SortField getSortField(boolean reverse) {
    return reverse
        ? super.getSortField(true)
        : new DistanceSortField(toString(), target, options.monitor(null));
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher searcher) {
    return this;
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return DocValues.isCacheable(context, target.field());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MetricDistance that && target.equals(that.target);
  }

  @Override
  public int hashCode() {
    return target.hashCode();
  }

  @Override
  public String toString() {
    return "MetricDistance(" + target + ")";
  }

  private static final class Distances extends DoubleValues {
    private final SegmentSearcher segment;
    private final Measurer measurer;
    private int doc = -1;
    private double distance;

    Distances(SegmentSearcher segment, Measurer measurer) {
      this.segment = segment;
      this.measurer = measurer;
    }

    @Override
    public boolean advanceExact(int wanted) throws IOException {
      // A sort asks about a competitive document several times.
      if (wanted != doc) {
        double least = segment.verify(measurer, wanted, Double.POSITIVE_INFINITY);
        distance = Double.isNaN(least) ? Double.POSITIVE_INFINITY : least;
        doc = wanted;
      }
      return true;
    }

    @Override
    public double doubleValue() {
      return distance;
    }
  }
}
