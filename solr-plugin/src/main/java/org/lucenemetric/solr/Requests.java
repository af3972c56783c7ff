package org.lucenemetric.solr;

import org.apache.solr.common.params.ShardParams;
import org.apache.solr.handler.UpdateRequestHandler;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestInfo;
import org.jspecify.annotations.Nullable;

/** Tells a parser what kind of request it serves. */
final class Requests {
  private Requests() {}

  /** Returns the search that a request is, or null for an update or the far side of a join. */
  static @Nullable ResponseBuilder search(SolrQueryRequest request) {
    SolrRequestInfo info = SolrRequestInfo.getRequestInfo();
    ResponseBuilder search = info == null ? null : info.getResponseBuilder();
    return search != null && search.req.equals(request) ? search : null;
  }

  static boolean isShard(SolrQueryRequest request) {
    return request.getParams().getBool(ShardParams.IS_SHARD, false);
  }

  static boolean isUpdate(SolrQueryRequest request) {
    String path = request.getPath();
    return path != null
        && request.getCore().getRequestHandler(path) instanceof UpdateRequestHandler;
  }
}
