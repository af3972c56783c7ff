package org.lucenemetric.solr.internal.parse;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.Utils;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.servlet.SolrRequestParsers;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.request.Requests;
import org.lucenemetric.solr.internal.search.Filters;
import org.lucenemetric.solr.internal.search.TopKQuery;

/**
 * The {@code topK} clauses of one request: where the parser meets {@code MetricTopKComponent}. On
 * the coordinator the parser lists them here; on a shard it looks up their winners.
 */
public final class TopKClauses {
  /** Tells a shard that every clause has its winners among the parameters. */
  public static final String GLOBAL = "metric.topK.global";

  private static final String WARNING = "metricWarning";

  private final SolrQueryRequest request;
  private final List<Open> open = new ArrayList<>();

  /** Marks the search component that finds the winners. */
  public interface Coordinator {}

  /**
   * A clause, in a form that is the same on every node.
   *
   * @param text a letter that tells whether it may use {@code fq}, and its local parameters
   */
  public record Spec(String text) {
    Spec(SolrParams localParams, boolean standsAlone) {
      this((standsAlone ? "q" : "f") + given(localParams).toQueryString());
    }

    /** Leaves out references to absent parameters, which Solr keeps as nulls but cannot write. */
    private static SolrParams given(SolrParams localParams) {
      ModifiableSolrParams given = new ModifiableSolrParams();
      for (Map.Entry<String, String[]> param : localParams) {
        if (param.getValue() != null) {
          given.set(param.getKey(), param.getValue());
        }
      }
      return given;
    }

    /** Returns the name of the parameter that lists the winners of a shard. */
    public String winnersParam(String shard) {
      return "metric.topK." + UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)) + shard;
    }

    /** Parses the clause on a shard. */
    public TopKQuery parse(SolrQueryRequest request) throws SyntaxError {
      SolrParams local = SolrRequestParsers.parseQueryString(text.substring("q?".length()));
      MetricQParser parser =
          new MetricQParser(
              local.get(QueryParsing.V), local, request.getParams(), request, Integer.MAX_VALUE);
      boolean standsAlone = text.startsWith("q");
      parser.setIsFilter(!standsAlone);
      return parser.topK(this, parser.clauses(), new PreFilters(parser, standsAlone));
    }
  }

  /**
   * A clause whose winners are not known yet.
   *
   * @param round 0, or one more than that of the last clause among its filters
   */
  public record Open(Spec spec, int k, int round) {}

  private TopKClauses(SolrQueryRequest request) {
    this.request = request;
  }

  /** Returns the clauses of a request. */
  public static TopKClauses of(SolrQueryRequest request) {
    return (TopKClauses)
        request.getContext().computeIfAbsent(TopKClauses.class, key -> new TopKClauses(request));
  }

  /** Returns a filter for the k nearest of all shards, or null if this core is to find its own. */
  @Nullable Query winners(Spec spec) {
    if (!Requests.isShard(request) || Requests.search(request) == null) {
      return null;
    }
    SolrParams params = request.getParams();
    String json =
        params.get(
            spec.winnersParam(Requests.shardName(request)),
            params.get(spec.winnersParam(Requests.NAMELESS_SHARD)));
    if (json == null) {
      if (params.getBool(GLOBAL, false)) {
        throw new IllegalArgumentException(
            "topK cannot be made global in this part of a request; use a radius there");
      }
      return null;
    }
    IndexSchema schema = request.getSchema();
    List<BytesRef> keys = new ArrayList<>();
    for (Object id : (List<?>) Utils.fromJSONString(json)) {
      keys.add(schema.indexableUniqueKey(id.toString()));
    }
    return Filters.uncached(new TermInSetQuery(schema.getUniqueKeyField().getName(), keys));
  }

  /** Call this before parsing a clause's filters, and give the result to {@link #add}. */
  synchronized int mark() {
    return open.size();
  }

  synchronized void add(Spec spec, int k, int mark) {
    int round = open.stream().skip(mark).mapToInt(filter -> filter.round() + 1).max().orElse(0);
    open.add(new Open(spec, k, round));
    warnIfPerShard();
  }

  /** Returns the clauses that the shards can run once the earlier rounds are done. */
  public synchronized List<Open> inRound(int round) {
    return open.stream().filter(clause -> clause.round() == round).distinct().toList();
  }

  private void warnIfPerShard() {
    ResponseBuilder search = Requests.search(request);
    if (search == null || !Requests.spansShards(search)) {
      return;
    }
    NamedList<Object> header = search.rsp.getResponseHeader();
    if (header != null
        && header.get(WARNING) == null
        && search.components.stream().noneMatch(Coordinator.class::isInstance)) {
      header.add(WARNING, "topK counts for each shard: this handler has no MetricTopKComponent");
    }
  }
}
