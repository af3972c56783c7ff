package org.lucenemetric.solr.internal.request;

import org.apache.solr.common.params.ShardParams;
import org.apache.solr.handler.UpdateRequestHandler;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestInfo;
import org.jspecify.annotations.Nullable;

/** Tells a parser what kind of request it serves. */
public final class Requests {
  private Requests() {}

  /** Returns the search that a request is, or null for an update or the far side of a join. */
  public static @Nullable ResponseBuilder search(SolrQueryRequest request) {
    SolrRequestInfo info = SolrRequestInfo.getRequestInfo();
    ResponseBuilder search = info == null ? null : info.getResponseBuilder();
    return search != null && search.req.equals(request) ? search : null;
  }

  /** Returns whether a coordinator sent the request. */
  public static boolean isShard(SolrQueryRequest request) {
    return request.getParams().getBool(ShardParams.IS_SHARD, false);
  }

  /** Returns whether a search is the coordinator of several shards. */
  public static boolean spansShards(ResponseBuilder search) {
    return search.shards != null && search.shards.length > 1;
  }

  /** Returns whether the request changes the index. */
  public static boolean isUpdate(SolrQueryRequest request) {
    String path = request.getPath();
    return path != null
        && request.getCore().getRequestHandler(path) instanceof UpdateRequestHandler;
  }
}
