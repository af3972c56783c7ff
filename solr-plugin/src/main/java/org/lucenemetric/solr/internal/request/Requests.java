package org.lucenemetric.solr.internal.request;

import org.apache.solr.cloud.CloudDescriptor;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.ContentStreamHandlerBase;
import org.apache.solr.handler.MoreLikeThisHandler;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestHandler;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.update.processor.DistributingUpdateProcessorFactory;
import org.jspecify.annotations.Nullable;

/** Tells a parser what kind of request it serves. */
public final class Requests {
  /** What {@link #shardName} gives outside SolrCloud, where a core does not know its shard. */
  public static final String NAMELESS_SHARD = "";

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

  /** Returns a name that the replicas of this core's shard share, and no other shard has. */
  public static String shardName(SolrQueryRequest request) {
    CloudDescriptor cloud = request.getCore().getCoreDescriptor().getCloudDescriptor();
    return cloud == null
        ? NAMELESS_SHARD
        : "." + cloud.getCollectionName() + "." + cloud.getShardId();
  }

  /** Returns whether a search is the coordinator of several shards. */
  public static boolean spansShards(ResponseBuilder search) {
    return search.shards != null && search.shards.length > 1;
  }

  /** Returns whether the request changes the index, as a client's or a leader's update does. */
  public static boolean isUpdate(SolrQueryRequest request) {
    return handler(request) instanceof ContentStreamHandlerBase
        || request.getParams().get(DistributingUpdateProcessorFactory.DISTRIB_UPDATE_PARAM) != null;
  }

  /**
   * Returns whether the request is known only to read, so that its queries cannot reach the index
   * writer. The far side of a join is parsed under a request of its own, and counts as its search.
   */
  public static boolean onlyReads(SolrQueryRequest request) {
    SolrRequestInfo info = SolrRequestInfo.getRequestInfo();
    return info != null
        && !isUpdate(request)
        && (info.getResponseBuilder() != null || handler(request) instanceof MoreLikeThisHandler);
  }

  /** Returns the handler of a request, or null for one that Solr made itself. */
  public static @Nullable SolrRequestHandler handler(SolrQueryRequest request) {
    String path = request.getPath();
    return path == null ? null : request.getCore().getRequestHandler(path);
  }

  /**
   * Returns whether the current request has been handled, so that an exception would break off its
   * response.
   */
  public static boolean isWritingResponse() {
    SolrRequestInfo info = SolrRequestInfo.getRequestInfo();
    NamedList<Object> header = info == null ? null : info.getRsp().getResponseHeader();
    return header == null || header.get("QTime") != null;
  }
}
