package org.lucenemetric.search;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.join.Blocks;
import org.lucenemetric.search.internal.join.GroupFinder;
import org.lucenemetric.search.internal.join.PairFinder;
import org.lucenemetric.search.internal.join.SelfJoin;
import org.lucenemetric.sprawl.internal.measure.Nearness;

/**
 * Finds the live documents that are within a radius of each other, or similar enough, as pairs or
 * as groups.
 *
 * <pre>{@code
 * List<int[]> groups = new MetricDuplicates("hash", Metrics.hamming(64), 4).groups(searcher);
 * }</pre>
 *
 * <p>The distance between two documents is the least between a value of one and a value of the
 * other. The work is one range search for each distinct value of each segment, among the values
 * that come after it. Near values are searched together, in blocks on the searcher's executor. The
 * search holds a few ints on the heap for each document. Segments with no sprawl take quadratic
 * time. Instances are immutable.
 */
public final class MetricDuplicates {
  private final String field;
  private final Nearness nearness;
  private final @Nullable Query filter;
  private final @Nullable String sameValueField;
  private final ProgressListener progress;
  private final SearchOptions options;

  /** Receives pairs of documents. */
  @FunctionalInterface
  public interface PairConsumer {
    /** Takes two doc ids of the searcher, the lower first, and their distance. */
    void accept(int first, int second, double distance) throws IOException;
  }

  /** Hears how far a search has come. */
  @FunctionalInterface
  public interface ProgressListener {
    /**
     * Takes the amount of work done and the amount in all, which are counts of distinct values in
     * segments. The first call has none done, and the last has all. One thread calls at a time.
     */
    void onProgress(long done, long total);
  }

  /**
   * Creates a search for documents at a distance of at most {@code radius} from each other.
   *
   * @throws IllegalArgumentException if the radius is negative or NaN
   */
  public MetricDuplicates(String field, Metric<?> metric, double radius) {
    this(
        field,
        Nearness.within(Objects.requireNonNull(metric, "metric"), FieldTarget.checkRadius(radius)));
  }

  private MetricDuplicates(String field, Nearness nearness) {
    this(
        Objects.requireNonNull(field, "field"),
        nearness,
        null,
        null,
        (done, total) -> {},
        SearchOptions.DEFAULT);
  }

  private MetricDuplicates(
      String field,
      Nearness nearness,
      @Nullable Query filter,
      @Nullable String sameValueField,
      ProgressListener progress,
      SearchOptions options) {
    this.field = field;
    this.nearness = nearness;
    this.filter = filter;
    this.sameValueField = sameValueField;
    this.progress = progress;
    this.options = options;
  }

  /**
   * Returns a search for documents that are at least as similar to each other as given, in the
   * sense of {@link MetricRangeQuery#minSimilarity}. Pairs still come with their distance.
   *
   * @throws IllegalArgumentException if the metric has no similarity, or it is out of range
   */
  public static MetricDuplicates minSimilarity(String field, Metric<?> metric, double similarity) {
    return new MetricDuplicates(
        field, Nearness.similar(Objects.requireNonNull(metric, "metric"), similarity));
  }

  /** Returns a copy in which both documents of a pair must match a filter. */
  public MetricDuplicates withFilter(Query filter) {
    Objects.requireNonNull(filter, "filter");
    return new MetricDuplicates(field, nearness, filter, sameValueField, progress, options);
  }

  /**
   * Returns a copy in which the documents of a pair must have the same value in another field, such
   * as a postcode. Documents that few others agree with are compared with just those, so the work
   * then follows the sizes of those sets, and not the size of the index.
   *
   * @param docValuesField a field with sorted, sorted-set, numeric or sorted-numeric doc values. A
   *     document with no value is in no pair, and documents with several agree if they share one. A
   *     search throws {@link IllegalArgumentException} if the index has no such field.
   */
  public MetricDuplicates withSameValue(String docValuesField) {
    Objects.requireNonNull(docValuesField, "docValuesField");
    return new MetricDuplicates(field, nearness, filter, docValuesField, progress, options);
  }

  /** Returns a copy that tells a listener how far it has come, every few hundred values. */
  public MetricDuplicates withProgress(ProgressListener listener) {
    Objects.requireNonNull(listener, "listener");
    return new MetricDuplicates(field, nearness, filter, sameValueField, listener, options);
  }

  /** Returns a copy that counts its work, but not its filter's, in the given stats. */
  public MetricDuplicates withStats(SearchStats stats) {
    return with(options.withStats(stats));
  }

  /** Returns a copy that obeys this time-out as well as the searcher's. */
  public MetricDuplicates withTimeout(QueryTimeout timeout) {
    return with(options.withTimeout(timeout));
  }

  private MetricDuplicates with(SearchOptions changed) {
    return new MetricDuplicates(field, nearness, filter, sameValueField, progress, changed);
  }

  /**
   * Hands each pair to a consumer once, as it is found. The consumer is called by one thread at a
   * time; with an executor, the order varies between runs. Mind that n equal values make n(n-1)/2
   * pairs.
   */
  public void forEachPair(IndexSearcher searcher, PairConsumer consumer) throws IOException {
    Objects.requireNonNull(consumer, "consumer");
    new PairFinder(join(searcher), consumer::accept).run();
  }

  /**
   * Returns the groups of two or more documents that are connected by pairs, so a group's members
   * may be further apart than the radius. Each group holds ascending doc ids, and the groups are in
   * the order of their first. Equal values cost one search, however many there are.
   */
  public List<int[]> groups(IndexSearcher searcher) throws IOException {
    return new GroupFinder(join(searcher), searcher.getIndexReader().maxDoc()).run();
  }

  private SelfJoin join(IndexSearcher searcher) throws IOException {
    Blocks blocks = new Blocks(searcher, filter, sameValueField);
    return new SelfJoin(
        searcher, field, nearness, blocks, options.monitor(searcher), progress::onProgress);
  }
}
