package org.lucenemetric.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.parse.ShardOnlyQueries;
import org.lucenemetric.solr.internal.parse.TopKClauses;
import org.lucenemetric.solr.internal.request.LocalParams;
import org.lucenemetric.solr.internal.request.Requests;
import org.lucenemetric.solr.internal.search.Candidates;
import org.lucenemetric.solr.internal.search.TopKQuery;
import org.noggit.JSONUtil;

/**
 * Makes {@code topK} count across all shards. List it among a search handler's components.
 *
 * <pre>{@code
 * <searchComponent name="metricTopK" class="org.lucenemetric.solr.MetricTopKComponent"/>
 * }</pre>
 *
 * <p>Before Solr's own stages, it asks every shard for the k nearest of each {@code topK} clause,
 * and keeps the k nearest of those, with ties broken by the unique key. All later shard requests
 * carry the winners' keys, and the clause then matches just those documents, without another walk.
 * So counts, sorting, paging and facets need no correction.
 *
 * <p>That costs one more round trip, and another for each level of {@code topK} within the filters
 * of a {@code topK}. Other requests cost nothing more.
 */
public final class MetricTopKComponent extends SearchComponent implements TopKClauses.Coordinator {
  /** The clauses that a shard is to run. */
  private static final String FIND = "metric.topK.find";

  /** The section of a shard's response that has each clause's candidates. */
  private static final String FOUND = "metricTopK";

  /** The entry of a shard's response that has its name. */
  private static final String SHARD = "metricTopKShard";

  private static final class Round extends ShardRequest {
    final int number;
    final List<TopKClauses.Open> clauses;

    Round(int number, List<TopKClauses.Open> clauses) {
      this.number = number;
      this.clauses = clauses;
    }
  }

  /** Creates the component, which takes no settings. */
  public MetricTopKComponent() {}

  @Override
  public void prepare(ResponseBuilder search) {}

  @Override
  public void process(ResponseBuilder search) throws IOException {
    List<String> specs = new LocalParams(search.req.getParams()).all(FIND);
    if (specs.isEmpty() || !Requests.isShard(search.req)) {
      return;
    }
    List<List<Object>> found = new ArrayList<>();
    try {
      for (String spec : specs) {
        TopKQuery query = new TopKClauses.Spec(spec).parse(search.req);
        found.add(Candidates.find(search.req.getSearcher(), query));
      }
    } catch (SyntaxError e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e);
    }
    search.rsp.add(FOUND, found);
    search.rsp.add(SHARD, Requests.shardName(search.req));
  }

  @Override
  public int distributedProcess(ResponseBuilder search) {
    if (search.getStage() == ResponseBuilder.STAGE_START && Requests.spansShards(search)) {
      ShardOnlyQueries.parse(search.req);
      startRound(search, 0);
    }
    return ResponseBuilder.STAGE_DONE;
  }

  private void startRound(ResponseBuilder search, int number) {
    Round round = new Round(number, TopKClauses.of(search.req).inRound(number));
    ModifiableSolrParams params = new ModifiableSolrParams(search.req.getParams());
    if (round.clauses.isEmpty()) {
      search.req.setParams(params.set(TopKClauses.GLOBAL, true));
      return;
    }
    round.clauses.forEach(clause -> params.add(FIND, clause.spec().text()));
    // Asking for no documents by key keeps the main query from running. The other components turn
    // themselves off, since the request has none of their purposes.
    round.params = params.set(ShardParams.IDS, "");
    search.addRequest(this, round);
  }

  @Override
  public void handleResponses(ResponseBuilder search, ShardRequest request) {
    if (!(request instanceof Round round)) {
      return;
    }
    ModifiableSolrParams params = new ModifiableSolrParams(search.req.getParams());
    for (int i = 0; i < round.clauses.size(); i++) {
      Candidates candidates = new Candidates(search.req.getSchema());
      for (ShardResponse response : round.responses) {
        List<?> found = found(response);
        if (found != null) {
          Object shard = response.getSolrResponse().getResponse().get(SHARD);
          candidates.add(Objects.toString(shard, Requests.NAMELESS_SHARD), (List<?>) found.get(i));
        }
      }
      TopKClauses.Open clause = round.clauses.get(i);
      // A shard that is not named below falls back on this entry.
      params.set(clause.spec().winnersParam(Requests.NAMELESS_SHARD), "[]");
      candidates
          .winners(clause.k())
          .forEach(
              (shard, ids) ->
                  params.set(clause.spec().winnersParam(shard), JSONUtil.toJSON(ids, -1)));
    }
    search.req.setParams(params);
    startRound(search, round.number + 1);
  }

  /** Returns null if a shard failed or ran out of time, for which Solr sets partialResults. */
  private static @Nullable List<?> found(ShardResponse response) {
    if (response.getException() != null) {
      return null;
    }
    NamedList<Object> body = response.getSolrResponse().getResponse();
    if (body.get(FOUND) == null
        && SolrQueryResponse.haveCompleteResults((NamedList<?>) body.get("responseHeader"))) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "add MetricTopKComponent to the search handler of " + response.getShardAddress());
    }
    return (List<?>) body.get(FOUND);
  }

  @Override
  public String getDescription() {
    return "Makes the topK of {!metric} count across all shards";
  }
}
