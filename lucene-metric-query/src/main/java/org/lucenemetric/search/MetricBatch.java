package org.lucenemetric.search;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.knn.BatchSearch;
import org.lucenemetric.search.internal.knn.DocumentItems;
import org.lucenemetric.search.internal.knn.Grouping;
import org.lucenemetric.search.internal.knn.KnnOptions;
import org.lucenemetric.sprawl.internal.measure.Nearness;

/**
 * Searches for many values at once: for each, its k nearest documents or all within a radius.
 *
 * <pre>{@code
 * MetricBatch.nearest("name", Metrics.levenshtein(), 3)
 *     .search(searcher, names, (index, docs, distances) -> print(index, docs, distances));
 * }</pre>
 *
 * <p>Each value gets the hits that a {@link MetricKnnQuery} or {@link MetricRangeQuery} would give
 * it. The values are searched in blocks on the searcher's executor, and a block reads each part of
 * the index once. Results stream: the heap holds at most about 260,000 hits, or those of one value
 * if it has more. Instances are immutable.
 *
 * @param <T> the type of the values
 */
public final class MetricBatch<T> {
  private final String field;
  private final Metric<T> metric;
  private final int k;
  private final double radius;

  /** The least similarity of a hit, or NaN if the radius alone decides. */
  private final double minSimilarity;

  private final @Nullable Query filter;
  private final SearchOptions options;

  /**
   * Receives the hits of one value at a time, in order and on the thread that started the search.
   */
  @FunctionalInterface
  public interface HitsConsumer {
    /**
     * Takes the hits of one search, which may be none. The arrays are the consumer's to keep.
     *
     * @param index the value's place among those given, from 0; in {@link
     *     MetricBatch#searchDocuments}, the doc id whose neighbours these are
     * @param docs doc ids of the searcher, nearest first, and the lower first among equals
     * @param distances the distance of each
     */
    void accept(int index, int[] docs, double[] distances) throws IOException;
  }

  private MetricBatch(
      String field,
      Metric<T> metric,
      int k,
      double radius,
      double minSimilarity,
      @Nullable Query filter,
      SearchOptions options) {
    this.field = Objects.requireNonNull(field, "field");
    this.metric = Objects.requireNonNull(metric, "metric");
    this.k = k;
    this.radius = radius;
    this.minSimilarity = minSimilarity;
    this.filter = filter;
    this.options = options;
  }

  /**
   * Returns a search for the k documents nearest to each value.
   *
   * @throws IllegalArgumentException if k is below 1
   */
  public static <T> MetricBatch<T> nearest(String field, Metric<T> metric, int k) {
    return new MetricBatch<>(
        field,
        metric,
        KnnOptions.checkK(k),
        Double.POSITIVE_INFINITY,
        Double.NaN,
        null,
        SearchOptions.DEFAULT);
  }

  /**
   * Returns a search for all documents within a radius of each value.
   *
   * @throws IllegalArgumentException if the radius is negative or NaN
   */
  public static <T> MetricBatch<T> within(String field, Metric<T> metric, double radius) {
    return nearest(field, metric, Integer.MAX_VALUE).withRadius(radius);
  }

  /**
   * Returns a search for all documents that are at least as similar to each value as given, in the
   * sense of {@link MetricRangeQuery#minSimilarity}.
   *
   * @throws IllegalArgumentException if the metric has no similarity, or it is out of range
   */
  public static <T> MetricBatch<T> minSimilarity(
      String field, Metric<T> metric, double similarity) {
    return nearest(field, metric, Integer.MAX_VALUE).withMinSimilarity(similarity);
  }

  /** Returns a copy that leaves out documents beyond a radius. */
  public MetricBatch<T> withRadius(double radius) {
    return new MetricBatch<>(
        field, metric, k, FieldTarget.checkRadius(radius), minSimilarity, filter, options);
  }

  /**
   * Returns a copy that leaves out documents less similar than given. Any radius applies as well.
   */
  public MetricBatch<T> withMinSimilarity(double similarity) {
    Nearness.similar(metric, similarity); // refuses now what the first search would
    return new MetricBatch<>(field, metric, k, radius, similarity, filter, options);
  }

  /** Returns a copy whose hits must match a filter. */
  public MetricBatch<T> withFilter(Query filter) {
    return new MetricBatch<>(
        field, metric, k, radius, minSimilarity, Objects.requireNonNull(filter, "filter"), options);
  }

  /** Returns a copy that counts its work, but not its filter's, in the given stats. */
  public MetricBatch<T> withStats(SearchStats stats) {
    return new MetricBatch<>(
        field, metric, k, radius, minSimilarity, filter, options.withStats(stats));
  }

  /** Returns a copy that obeys this time-out as well as the searcher's. */
  public MetricBatch<T> withTimeout(QueryTimeout timeout) {
    return new MetricBatch<>(
        field, metric, k, radius, minSimilarity, filter, options.withTimeout(timeout));
  }

  /**
   * Searches for each value. It reads up to about 2,000 values ahead of the consumer.
   *
   * @throws IllegalArgumentException if a value is not valid; the message gives its index
   */
  public void search(IndexSearcher searcher, Iterable<? extends T> values, HitsConsumer consumer)
      throws IOException {
    Iterator<? extends T> next = values.iterator();
    int[] index = {0};
    run(searcher, k, () -> next.hasNext() ? item(index[0]++, next.next()) : null, consumer);
  }

  private BatchSearch.Item item(int index, T value) {
    Objects.requireNonNull(value, () -> "value " + index + " of the batch is null");
    try {
      return new BatchSearch.Item(
          index, List.of(narrowed(FieldTarget.distance(field, metric, value))), -1);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("value " + index + " of the batch: " + e.getMessage(), e);
    }
  }

  /**
   * Searches for the neighbours of each live document that has a value, in the order of their doc
   * ids. A document is not its own neighbour, and the distance between two is the least between a
   * value of one and a value of the other. The filter restricts only the neighbours.
   */
  public void searchDocuments(IndexSearcher searcher, HitsConsumer consumer) throws IOException {
    int withItself = k == Integer.MAX_VALUE ? k : k + 1;
    run(
        searcher,
        withItself,
        new DocumentItems(searcher.getLeafContexts(), field, metric, this::narrowed),
        consumer);
  }

  private FieldTarget narrowed(FieldTarget ball) {
    return Double.isNaN(minSimilarity) ? ball : ball.withMinSimilarity(minSimilarity);
  }

  private void run(
      IndexSearcher searcher, int sought, BatchSearch.Items items, HitsConsumer consumer)
      throws IOException {
    Objects.requireNonNull(consumer, "consumer");
    KnnOptions wanted = new KnnOptions(sought, filter, null, Grouping.NONE);
    new BatchSearch(searcher, k, radius, wanted, options.monitor(searcher))
        .run(items, consumer::accept);
  }
}
