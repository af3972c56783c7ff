package org.lucenemetric.solr.internal.search;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToLongFunction;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrInfoBean;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.metrics.SolrMetricsContext;
import org.apache.solr.request.SolrQueryRequest;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.SearchStats;
import org.lucenemetric.solr.internal.request.Requests;

/** The work on all metric fields since a core was loaded, as Solr's metrics API shows it. */
public final class CoreWork implements SolrInfoBean {
  private static final String NAME = "metric";

  /** The counters of the library, by their names in the metrics API and in the debug output. */
  static final List<Map.Entry<String, ToLongFunction<SearchStats>>> COUNTERS =
      List.of(
          Map.entry("distanceCalls", SearchStats::distanceCalls),
          Map.entry("segmentsWalked", SearchStats::segmentsWalked),
          Map.entry("segmentsScanned", SearchStats::segmentsScanned),
          Map.entry("segmentsVerified", SearchStats::segmentsVerified));

  private final LongAdder searches = new LongAdder();
  private final SearchStats stats = new SearchStats();

  /** By counter, the work of requests that had stats of their own. */
  private final Map<String, Long> added = new ConcurrentHashMap<>();

  private @Nullable SolrMetricsContext context;

  private CoreWork() {}

  /** Returns the counters of a core. The first call registers them. */
  public static CoreWork of(SolrCore core) {
    if (core.getInfoRegistry().get(NAME) instanceof CoreWork known) {
      return known;
    }
    CoreWork work = new CoreWork();
    SolrInfoBean first = core.getInfoRegistry().putIfAbsent(NAME, work);
    if (first instanceof CoreWork other) {
      return other;
    }
    work.initializeMetrics(core.getSolrMetricsContext(), NAME);
    return work;
  }

  /** Returns where to count work that no request wants a report of. */
  public SearchStats stats() {
    return stats;
  }

  /** Adds the work of a request that counted it apart. */
  void add(SearchStats own) {
    COUNTERS.forEach(
        counter -> added.merge(counter.getKey(), counter.getValue().applyAsLong(own), Long::sum));
  }

  /**
   * Counts a request once. Of the several that a distributed search sends to a shard, one counts.
   */
  public void countSearch(SolrQueryRequest request) {
    ResponseBuilder search = Requests.search(request);
    int purpose =
        request.getParams().getInt(ShardParams.SHARDS_PURPOSE, ShardRequest.PURPOSE_GET_TOP_IDS);
    if (search != null
        && search.shards == null
        && (purpose & ShardRequest.PURPOSE_GET_TOP_IDS) != 0
        && request.getContext().put(CoreWork.class, this) == null) {
      searches.increment();
    }
  }

  @Override
  public void initializeMetrics(SolrMetricsContext parent, String scope) {
    SolrMetricsContext child = parent.getChildContext(this);
    context = child;
    String category = getCategory().toString();
    child.gauge(searches::sum, true, "searches", category, NAME);
    for (Map.Entry<String, ToLongFunction<SearchStats>> counter : COUNTERS) {
      String name = counter.getKey();
      child.gauge(
          () -> counter.getValue().applyAsLong(stats) + added.getOrDefault(name, 0L),
          true,
          name,
          category,
          NAME);
    }
  }

  @Override
  public @Nullable SolrMetricsContext getSolrMetricsContext() {
    return context;
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public String getDescription() {
    return "The work of searches on metric fields";
  }

  @Override
  public Category getCategory() {
    return Category.QUERY;
  }
}
