package org.lucenemetric.solr.internal.request;

import java.util.List;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardHandler;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.response.SolrQueryResponse;

/** Sends a request to one replica of each shard, outside the stages of a search. */
public final class Shards {
  private Shards() {}

  /**
   * Returns each shard's response, which has an exception if the shard failed.
   *
   * @param where the parameters that say which shards there are, as for a search
   */
  public static List<ShardResponse> askAll(
      SolrQueryRequest outer, SolrParams where, String path, SolrParams question) {
    ShardHandler handler = outer.getCoreContainer().getShardHandlerFactory().getShardHandler();
    SolrParams params =
        new ModifiableSolrParams(where)
            .set(ShardParams.SHARDS_TOLERANT, true)
            .set(ShardParams.SHARDS_QT, path);
    ShardRequest shards = new ShardRequest();
    try (SolrQueryRequestBase request = new SolrQueryRequestBase(outer.getCore(), params) {}) {
      ResponseBuilder search = new ResponseBuilder(request, new SolrQueryResponse(), List.of());
      handler.prepDistributed(search);
      shards.actualShards = search.shards;
    }
    shards.params =
        new ModifiableSolrParams(question)
            .set("qt", path)
            .set(CommonParams.DISTRIB, false)
            .set(CommonParams.PARTIAL_RESULTS, true);
    for (String shard : shards.actualShards) {
      handler.submit(shards, shard, new ModifiableSolrParams(shards.params));
    }
    handler.takeCompletedIncludingErrors(); // It returns when all have answered.
    return shards.responses;
  }
}
