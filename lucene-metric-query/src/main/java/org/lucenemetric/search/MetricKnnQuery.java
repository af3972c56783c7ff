package org.lucenemetric.search;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.join.BitSetProducer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.knn.FieldGrouping;
import org.lucenemetric.search.internal.knn.Grouping;
import org.lucenemetric.search.internal.knn.KnnOptions;
import org.lucenemetric.search.internal.knn.KnnSearch;
import org.lucenemetric.search.internal.knn.NearestDocsQuery;
import org.lucenemetric.search.internal.knn.ParentGrouping;

/**
 * Matches the k documents nearest to a value, among those that pass a filter.
 *
 * <pre>{@code
 * new MetricKnnQuery("name", Metrics.levenshtein(), "Trondhiem", 10, inNorway)
 * }</pre>
 *
 * <p>It matches exactly k documents, or all of them if fewer are live, pass and have a value. A
 * document counts once, at its nearest value, and ties for the last places go to the lower doc id.
 * A hit scores {@code boost * scale / (scale + distance)}. Floats can tie where distances differ;
 * sort by {@link MetricDistance} for the exact order.
 *
 * <p>The search runs when the query is rewritten, over the whole index and on the searcher's
 * executor. Other clauses of a boolean query therefore only thin out the k hits: give restrictions
 * as the filter. To page through the hits or explain them without searching again, rewrite the
 * query once and use the result with the same reader.
 *
 * <p>Do not delete by this query: an {@code IndexWriter} would delete k documents of each segment.
 */
public final class MetricKnnQuery extends MetricQuery {
  private final KnnOptions wanted;

  /**
   * Creates a query for the k documents nearest to a value.
   *
   * @param k from 1 to {@link Integer#MAX_VALUE}; memory grows with the hits, not with k
   * @throws IllegalArgumentException if k or the value is not valid
   */
  public <T> MetricKnnQuery(String field, Metric<T> metric, T value, int k) {
    this(field, metric, value, k, null);
  }

  /**
   * Creates a query for the k documents nearest to a value among those that match a filter.
   *
   * @param filter the documents to choose from, or null for all
   * @throws IllegalArgumentException if k or the value is not valid
   */
  public <T> MetricKnnQuery(
      String field, Metric<T> metric, T value, int k, @Nullable Query filter) {
    this(FieldTarget.distance(field, metric, value), k, filter);
  }

  private MetricKnnQuery(FieldTarget target, int k, @Nullable Query filter) {
    this(
        target,
        Double.POSITIVE_INFINITY,
        SearchOptions.DEFAULT,
        new KnnOptions(k, filter, null, Grouping.NONE));
  }

  private MetricKnnQuery(
      FieldTarget target, double limit, SearchOptions options, KnnOptions wanted) {
    super(target, limit, options);
    this.wanted = wanted;
  }

  /**
   * Returns a query for the k documents with the lowest weighted sum of distances to 1 to 64 foci.
   * The sum takes the place of the distance throughout. One below 0 scores {@code boost * (2 -
   * scale / (scale - sum))}, so that a lower sum always ranks higher.
   *
   * @param weights a finite weight of either sign for each focus
   * @param filter the documents to choose from, or null for all
   */
  public static <T> MetricKnnQuery lowestSum(
      String field,
      Metric<T> metric,
      List<T> foci,
      double[] weights,
      int k,
      @Nullable Query filter) {
    return new MetricKnnQuery(FieldTarget.sum(field, metric, foci, weights), k, filter);
  }

  /**
   * Returns a query for the k documents with the greatest dot product with a vector, exact for
   * vectors of any length. The product is summed in doubles, in the order of the components.
   *
   * <p>The negated product takes the place of the distance throughout. So a product p above 0
   * scores {@code boost * (2 - scale / (scale + p))}, and {@code withRadius(-p)} keeps only
   * products of at least p.
   *
   * @param metric the field's metric, which must be {@code euclidean}
   * @param filter the documents to choose from, or null for all
   * @throws IllegalArgumentException if the metric, k or the vector is not valid
   */
  public static MetricKnnQuery highestDotProduct(
      String field, Metric<float[]> metric, float[] vector, int k, @Nullable Query filter) {
    return new MetricKnnQuery(FieldTarget.product(field, metric, vector), k, filter);
  }

  /** Returns a copy that leaves out documents beyond a radius, and so may match fewer than k. */
  public MetricKnnQuery withRadius(double radius) {
    double checked =
        target.isWeighted()
            ? FieldTarget.checkSignedRadius(radius)
            : FieldTarget.checkRadius(radius);
    return new MetricKnnQuery(target, checked, options, wanted);
  }

  /**
   * Returns a copy that matches the k nearest of the documents that {@link
   * MetricRangeQuery#minSimilarity} would match, and so may match fewer than k. Any radius applies
   * as well.
   *
   * @throws IllegalArgumentException if the metric has no similarity, or it is out of range, or
   *     this is a query for the lowest sum
   */
  public MetricKnnQuery withMinSimilarity(double similarity) {
    return new MetricKnnQuery(target.withMinSimilarity(similarity), limit, options, wanted);
  }

  /** Returns the lesser of the radius and the one that the least similarity implies. */
  private double radius() {
    return Math.min(limit, target.maxRemoteness());
  }

  /**
   * Returns a copy in which ties for the last places go to the lowest value of a field, and only
   * then to the lower doc id. With a unique key, the hits do not depend on the order of documents.
   *
   * @param docValuesField a field with sorted, sorted-set, numeric or sorted-numeric doc values.
   *     Bytes are compared unsigned and numbers as longs. A document's lowest value counts, and
   *     documents with none come last.
   */
  public MetricKnnQuery withTieBreak(String docValuesField) {
    Objects.requireNonNull(docValuesField, "docValuesField");
    return with(new KnnOptions(getK(), getFilter(), docValuesField, wanted.grouping()));
  }

  /**
   * Returns a copy that matches the k nearest parents of a block join, each at the distance of its
   * nearest child that passes the filter. A parent's own values count like those of a child.
   *
   * <p>The filter applies to the documents that hold the values; to filter by parents, wrap that
   * query in a {@code ToChildBlockJoinQuery}. The tie-break field is read from the parents.
   */
  public MetricKnnQuery withParents(BitSetProducer parents) {
    Objects.requireNonNull(parents, "parents");
    return with(
        new KnnOptions(getK(), getFilter(), wanted.tieBreak(), new ParentGrouping(parents)));
  }

  /**
   * Returns a copy that matches the nearest document of each of the k nearest values of a field,
   * such as the nearest city in each of the ten nearest countries. Ties within a group are decided
   * as those for the last places are. This takes the place of any {@link #withParents}.
   *
   * @param docValuesField a field with sorted, sorted-set, numeric or sorted-numeric doc values. A
   *     document's lowest value counts, and documents with none are left out.
   */
  public MetricKnnQuery withGroups(String docValuesField) {
    Objects.requireNonNull(docValuesField, "docValuesField");
    return with(
        new KnnOptions(getK(), getFilter(), wanted.tieBreak(), new FieldGrouping(docValuesField)));
  }

  /** Returns a copy in which a hit at this distance, which is 1 unless set, scores a half. */
  public MetricKnnQuery withScale(double scale) {
    return new MetricKnnQuery(target, limit, options.withScale(scale), wanted);
  }

  /** Returns an equal copy that counts its work, but not its filter's, in the given stats. */
  public MetricKnnQuery withStats(SearchStats stats) {
    return new MetricKnnQuery(target, limit, options.withStats(stats), wanted);
  }

  /** Returns an equal copy that obeys this time-out as well as the searcher's. */
  public MetricKnnQuery withTimeout(QueryTimeout timeout) {
    return new MetricKnnQuery(target, limit, options.withTimeout(timeout), wanted);
  }

  private MetricKnnQuery with(KnnOptions changed) {
    return new MetricKnnQuery(target, limit, options, changed);
  }

  /** Returns the number of documents wanted. */
  public int getK() {
    return wanted.k();
  }

  /** Returns the filter, or null if there is none. */
  public @Nullable Query getFilter() {
    return wanted.filter();
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Hits hits = KnnSearch.run(searcher, target, radius(), wanted, options.monitor(searcher));
    return hits.size() == 0
        ? new MatchNoDocsQuery("no document has a value that qualifies")
        : new NearestDocsQuery(
            this, target, options.scale(), hits, searcher.getTopReaderContext().id());
  }

  @Override
  public void visit(QueryVisitor visitor) {
    super.visit(visitor);
    Query filter = getFilter();
    if (filter != null) {
      filter.visit(visitor.getSubVisitor(BooleanClause.Occur.FILTER, this));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MetricKnnQuery that && super.equals(that) && wanted.equals(that.wanted);
  }

  @Override
  public int hashCode() {
    return 31 * super.hashCode() + wanted.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return describe(
        " k="
            + getK()
            + (radius() == Double.POSITIVE_INFINITY ? "" : " radius=" + radius())
            + option("filter", getFilter())
            + option("tieBreak", wanted.tieBreak())
            + (wanted.grouping().equals(Grouping.NONE) ? "" : " " + wanted.grouping()));
  }

  private static String option(String name, @Nullable Object value) {
    return value == null ? "" : " " + name + "=" + value;
  }
}
