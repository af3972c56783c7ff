package org.lucenemetric.solr.internal.cloud;

import java.security.Principal;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchHandler;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.servlet.HttpSolrCall;
import org.lucenemetric.solr.internal.request.Requests;

/**
 * A search that has to start over. Solr's components add up the shards' responses as they arrive,
 * and cannot take any back, so it is run as a request of its own.
 */
final class Retry extends SolrQueryRequestBase {
  /** How often a search is run at most, the first time included. */
  private static final int MAX_ATTEMPTS = 5;

  private final SolrQueryRequest first;
  private final int attempt;

  private Retry(SolrQueryRequest failed, SolrParams params) {
    super(failed.getCore(), params);
    this.first = failed instanceof Retry earlier ? earlier.first : failed;
    this.attempt = attemptOf(failed) + 1;
    setJSON(failed.getJSON());
    getContext().put(CommonParams.PATH, failed.getPath());
  }

  private static int attemptOf(SolrQueryRequest request) {
    return request instanceof Retry retry ? retry.attempt : 1;
  }

  /**
   * Replaces the response of a search with that of another attempt, or else marks it as partial.
   */
  static void run(ResponseBuilder failed, SolrParams params) {
    if (attemptOf(failed.req) == MAX_ATTEMPTS
        || !(Requests.handler(failed.req) instanceof SearchHandler handler)) {
      failed.rsp.setPartialResults(failed.req);
      failed.rsp.addPartialResponseDetail("commits kept changing the nearest documents of a topK");
      return;
    }
    NamedList<Object> header = failed.rsp.getResponseHeader();
    SolrQueryResponse response = new SolrQueryResponse();
    if (header != null) {
      header.remove("zkConnected"); // The handler adds it again.
      response.addResponseHeader(header);
    }
    try (Retry request = new Retry(failed.req, params)) {
      // The limits of the request that is under way carry over.
      SolrRequestInfo.setRequestInfo(new SolrRequestInfo(request, response));
      try {
        handler.handleRequestBody(
            request, response); // The parameters have the handler's defaults already.
      } finally {
        SolrRequestInfo.clearRequestInfo();
      }
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new SolrException(ErrorCode.SERVER_ERROR, e);
    }
    failed.rsp.setAllValues(response.getValues());
  }

  @Override
  public Principal getUserPrincipal() {
    return first.getUserPrincipal();
  }

  @Override
  public HttpSolrCall getHttpSolrCall() {
    return first.getHttpSolrCall();
  }
}
