package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.FieldType;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;
import org.lucenemetric.solr.internal.field.MetricType;
import org.lucenemetric.solr.internal.field.ValueParser;
import org.lucenemetric.solr.internal.request.BadRequest;
import org.lucenemetric.solr.internal.request.Requests;

/**
 * A metric field as one request searches it.
 *
 * @param stats where to count the work
 * @param isDebugged whether the stats are the request's own, and no cache may answer for it
 * @param limits what may stop a walk
 */
public record SearchedField<T>(
    String name,
    ValueParser<T> parser,
    SearchStats stats,
    boolean isDebugged,
    QueryTimeout limits) {

  /**
   * Stops a walk with the exception that Solr turns into {@code partialResults}, and after which it
   * caches nothing. It looks up the current request, as a cached query outlives its own.
   */
  private static final QueryTimeout LIMITS =
      () -> {
        QueryLimits limits = QueryLimits.getCurrentLimits();
        if (limits.isLimitsEnabled() && limits.shouldExit() && !Requests.isWritingResponse()) {
          throw new QueryLimitsExceededException(limits.formatExceptionMessage("metric search"));
        }
        return false;
      };

  /** For a query that may run inside the index writer, which closes on any exception. */
  private static final QueryTimeout NO_LIMITS = () -> false;

  /** Returns a field to search outside any request. */
  public static SearchedField<?> of(String name, ValueParser<?> parser) {
    return new SearchedField<>(name, parser, new SearchStats(), false, NO_LIMITS);
  }

  /** Looks up a field, and checks that the index holds values of the schema's metric. */
  public static SearchedField<?> of(SolrQueryRequest request, String name) {
    FieldType type = request.getSchema().getField(name).getType();
    if (!(type instanceof MetricType metricType)) {
      throw BadRequest.of(name, "its type '" + type.getTypeName() + "' is no MetricFieldType");
    }
    checkIndex(request, name, metricType.getMetric());
    CoreWork total = CoreWork.of(request.getCore());
    total.countSearch(request);
    SearchStats own = WorkReport.statsFor(request, name);
    return new SearchedField<>(
        name,
        metricType.parser(),
        own == null ? total.stats() : own,
        own != null,
        Requests.onlyReads(request) ? LIMITS : NO_LIMITS);
  }

  // The search would notice too, but a delete-by-query searches inside the index writer, which
  // closes on any exception.
  private static void checkIndex(SolrQueryRequest request, String name, Metric<?> metric) {
    try {
      for (LeafReaderContext leaf : request.getSearcher().getLeafContexts()) {
        SegmentField.open(leaf.reader(), name, metric.name());
      }
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw BadRequest.of(
          name,
          e.getMessage() + "; restore the field's type, or delete all documents and index again");
    } catch (IOException e) {
      throw new SolrException(ErrorCode.SERVER_ERROR, e);
    }
  }

  /** Returns the field's metric. */
  public Metric<T> metric() {
    return parser.metric();
  }

  /** Returns the query for the documents at distance 0. */
  public Query equalTo(String text) {
    return monitored(new MetricRangeQuery(name, metric(), parser.query(text), 0));
  }

  /** Returns the query for the documents that have a value, written as the metric writes it. */
  public Query equalToIndexed(String text) {
    return monitored(new MetricRangeQuery(name, metric(), metric().parse(text), 0));
  }

  /** Makes a query obey the request's limits, and report its work. */
  Query monitored(MetricRangeQuery range) {
    return uncachedIfDebugged(range.withTimeout(limits).withStats(stats));
  }

  /** Keeps the caches from answering a query whose work the request reports. */
  public Query uncachedIfDebugged(Query query) {
    return isDebugged ? new DebuggedQuery(query, stats) : query;
  }

  /** Returns each document's distance to a value. */
  public MetricDistance distanceTo(String text) {
    return new MetricDistance(name, metric(), parser.query(text)).withStats(stats);
  }

  /** Returns each document's dot product with a vector, negated. */
  public MetricDistance negatedDotProduct(String text) {
    return negatedDotProduct(vector(parser.query(text)));
  }

  MetricDistance negatedDotProduct(float[] vector) {
    return MetricDistance.negatedDotProduct(name, Metrics.euclidean(vector.length), vector)
        .withStats(stats);
  }

  /** Returns a value as a vector that has dot products. */
  float[] vector(T value) {
    if (value instanceof float[] vector
        && metric().name().equals(Metrics.euclidean(vector.length).name())) {
      return vector;
    }
    throw new IllegalArgumentException(
        "dotProduct needs a field of euclidean:N, but the metric is '" + metric().name() + "'");
  }
}
