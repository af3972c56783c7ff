package org.lucenemetric.solr.internal.cloud;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.response.SolrQueryResponse;
import org.lucenemetric.solr.internal.parse.ShardOnlyQueries;
import org.lucenemetric.solr.internal.parse.TopKClauses;
import org.lucenemetric.solr.internal.request.Requests;
import org.lucenemetric.solr.internal.search.Candidate;
import org.noggit.JSONUtil;

/** The coordinator's part in a global {@code topK}, for one request. */
public final class GlobalTopK {
  /** A stage after all of Solr's, when every shard has had its say on the winners. */
  private static final int STAGE_CONFIRM = ResponseBuilder.STAGE_DONE - 1;

  private final ResponseBuilder search;
  private final SearchComponent component;
  private final SolrParams originalParams;

  /** The winners of each clause, in the order of {@link ShardTopK#CONFIRM}. */
  private final List<List<Candidate>> winners = new ArrayList<>();

  private boolean winnerChanged;

  /** Asks the shards for the candidates of the clauses whose filters have their winners. */
  private static final class Round extends ShardRequest {
    final int number;
    final List<TopKClauses.Open> clauses;

    Round(int number, List<TopKClauses.Open> clauses) {
      this.number = number;
      this.clauses = clauses;
    }
  }

  private GlobalTopK(ResponseBuilder search, SearchComponent component) {
    this.component = component;
    this.search = search;
    this.originalParams = search.req.getParams();
  }

  /** Returns the state of a search that spans shards. */
  public static GlobalTopK of(ResponseBuilder search, SearchComponent component) {
    return (GlobalTopK)
        search
            .req
            .getContext()
            .computeIfAbsent(GlobalTopK.class, key -> new GlobalTopK(search, component));
  }

  /** Does the work of the present stage, and returns the next one that has any. */
  public int nextStage() {
    @SuppressWarnings("deprecation") // Solr 9.8 and 9.9 have no getter.
    int stage = search.stage;
    if (stage == ResponseBuilder.STAGE_START) {
      ShardOnlyQueries.parse(search.req);
      startRound(0);
    } else if (stage == STAGE_CONFIRM && winnerChanged) {
      Retry.run(search, originalParams);
    }
    // Solr's own components ask for further stages while the first winners are being found.
    return winners.isEmpty() || stage == STAGE_CONFIRM ? ResponseBuilder.STAGE_DONE : STAGE_CONFIRM;
  }

  private void startRound(int number) {
    Round round = new Round(number, TopKClauses.of(search.req).inRound(number));
    ModifiableSolrParams params = new ModifiableSolrParams(search.req.getParams());
    if (round.clauses.isEmpty()) {
      search.req.setParams(params.set(TopKClauses.GLOBAL, true));
      return;
    }
    round.clauses.forEach(clause -> params.add(ShardTopK.FIND, clause.spec().text()));
    // Asking for no documents by key keeps the main query from running. The other components turn
    // themselves off, since the request has none of their purposes.
    round.params = params.set(ShardParams.IDS, "");
    search.addRequest(component, round);
  }

  /** Takes the shards' answers to a request, whichever component made it. */
  public void handleResponses(ShardRequest request) {
    // Solr sets partialResults for a shard that has failed.
    List<ShardResponse> responses =
        request.responses.stream().filter(response -> response.getException() == null).toList();
    responses.forEach(this::confirm);
    if (request instanceof Round round) {
      finishRound(round, responses.stream().filter(GlobalTopK::hasCandidates).toList());
      startRound(round.number + 1);
    }
  }

  private void confirm(ShardResponse response) {
    if (body(response).get(ShardTopK.CURRENT) instanceof List<?> current) {
      for (int i = 0; i < current.size(); i++) {
        Set<Candidate> now = Set.copyOf(candidates(response, ShardTopK.CURRENT, i));
        winnerChanged |=
            winners.get(i).stream()
                .anyMatch(
                    winner -> winner.shard().equals(response.getShard()) && !now.contains(winner));
      }
    }
  }

  private void finishRound(Round round, List<ShardResponse> responses) {
    ModifiableSolrParams params = new ModifiableSolrParams(search.req.getParams());
    params.remove(ShardTopK.CONFIRMED_BY);
    Map<String, String> shardNames = new HashMap<>();
    for (ShardResponse response : responses) {
      NamedList<Object> body = body(response);
      shardNames.put(
          response.getShard(),
          Objects.toString(body.get(ShardTopK.SHARD), Requests.NAMELESS_SHARD));
      params.add(ShardTopK.CONFIRMED_BY, String.valueOf(body.get(ShardTopK.SEARCHER)));
    }
    for (int i = 0; i < round.clauses.size(); i++) {
      List<Candidate> all = new ArrayList<>();
      for (ShardResponse response : responses) {
        all.addAll(candidates(response, ShardTopK.FOUND, i));
      }
      TopKClauses.Spec spec = round.clauses.get(i).spec();
      List<Candidate> won = Candidate.winners(all, round.clauses.get(i).k());
      winners.add(won);
      params.add(ShardTopK.CONFIRM, spec.text());

      // A shard that has no entry of its own falls back on the nameless one.
      Map<String, List<String>> keys =
          new TreeMap<>(Map.of(Requests.NAMELESS_SHARD, new ArrayList<>()));
      won.forEach(
          winner ->
              keys.computeIfAbsent(shardNames.get(winner.shard()), name -> new ArrayList<>())
                  .add(winner.id()));
      keys.forEach((name, ids) -> params.set(spec.winnersParam(name), JSONUtil.toJSON(ids, -1)));
    }
    search.req.setParams(params);
  }

  private List<Candidate> candidates(ShardResponse response, String section, int clause) {
    List<?> written = (List<?>) ((List<?>) body(response).get(section)).get(clause);
    return Candidate.read(written, response.getShard(), search.req.getSchema());
  }

  /** Returns false if a shard ran out of time, for which Solr sets partialResults. */
  private static boolean hasCandidates(ShardResponse response) {
    NamedList<Object> body = body(response);
    if (body.get(ShardTopK.FOUND) == null
        && SolrQueryResponse.haveCompleteResults((NamedList<?>) body.get("responseHeader"))) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "add MetricTopKComponent to the search handler of " + response.getShardAddress());
    }
    return body.get(ShardTopK.FOUND) != null;
  }

  private static NamedList<Object> body(ShardResponse response) {
    return response.getSolrResponse().getResponse();
  }
}
