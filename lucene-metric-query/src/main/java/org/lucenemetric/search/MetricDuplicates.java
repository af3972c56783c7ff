package org.lucenemetric.search;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.join.GroupFinder;
import org.lucenemetric.search.internal.join.PairFinder;
import org.lucenemetric.search.internal.join.SelfJoin;

/**
 * Finds the live documents that are within a radius of each other, as pairs or as groups.
 *
 * <pre>{@code
 * List<int[]> groups = new MetricDuplicates("hash", Metrics.hamming(64), 4).groups(searcher);
 * }</pre>
 *
 * <p>The distance between two documents is the least between a value of one and a value of the
 * other. The work is one range search for each distinct value of each segment, spread over the
 * searcher's executor, and the memory a few ints for each document. Segments with no sprawl take
 * quadratic time. Instances are immutable.
 */
public final class MetricDuplicates {
  private final String field;
  private final EncodedMetric metric;
  private final double radius;
  private final SearchOptions options;

  /** Receives pairs of documents. */
  @FunctionalInterface
  public interface PairConsumer {
    /** Takes two doc ids of the searcher, the lower first, and their distance. */
    void accept(int first, int second, double distance) throws IOException;
  }

  /**
   * Creates a search for documents at a distance of at most {@code radius} from each other.
   *
   * @throws IllegalArgumentException if the radius is negative or NaN
   */
  public MetricDuplicates(String field, Metric<?> metric, double radius) {
    this(
        Objects.requireNonNull(field, "field"),
        EncodedMetric.of(Objects.requireNonNull(metric, "metric")),
        FieldTarget.checkRadius(radius),
        SearchOptions.DEFAULT);
  }

  private MetricDuplicates(
      String field, EncodedMetric metric, double radius, SearchOptions options) {
    this.field = field;
    this.metric = metric;
    this.radius = radius;
    this.options = options;
  }

  /** Returns a copy that counts its work in the given stats. */
  public MetricDuplicates withStats(SearchStats stats) {
    return new MetricDuplicates(field, metric, radius, options.withStats(stats));
  }

  /** Returns a copy that obeys this time-out as well as the searcher's. */
  public MetricDuplicates withTimeout(QueryTimeout timeout) {
    return new MetricDuplicates(field, metric, radius, options.withTimeout(timeout));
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
    return new SelfJoin(searcher, field, metric, radius, options.monitor(searcher));
  }
}
