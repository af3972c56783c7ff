package org.lucenemetric.solr.internal.cloud;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.SyntaxError;
import org.lucenemetric.solr.internal.parse.TopKClauses;
import org.lucenemetric.solr.internal.request.LocalParams;
import org.lucenemetric.solr.internal.request.Requests;
import org.lucenemetric.solr.internal.search.Candidate;

/**
 * A shard's part in a global {@code topK}: it finds its candidates, and later confirms the winners.
 */
public final class ShardTopK {
  /** The parameter for the clauses that a shard is to run. */
  static final String FIND = "metric.topK.find";

  /** The section of a shard's response that has the candidates of those. */
  static final String FOUND = "metricTopK";

  /** The parameter for the clauses that have winners. */
  static final String CONFIRM = "metric.topK.confirm";

  /** The parameter for the searchers that are known to have the winners as they were found. */
  static final String CONFIRMED_BY = "metric.topK.confirmedBy";

  /** The section in which any other searcher says what those clauses match now. */
  static final String CURRENT = "metricTopKCurrent";

  /** The entry of a shard's response that has its name. */
  static final String SHARD = "metricTopKShard";

  /** The entry of a shard's response that tells its searcher from all others. */
  static final String SEARCHER = "metricTopKSearcher";

  private ShardTopK() {}

  /** Adds to a shard's response what the coordinator has asked for, if anything. */
  public static void answer(ResponseBuilder search) throws IOException {
    LocalParams params = new LocalParams(search.req.getParams());
    List<String> toFind = params.all(FIND);
    List<String> toConfirm = params.all(CONFIRM);
    if (toFind.isEmpty() && toConfirm.isEmpty()) {
      return;
    }
    String searcher =
        search.req.getCore().uniqueId + "-" + search.req.getSearcher().getOpenNanoTime();
    if (!toConfirm.isEmpty() && !params.all(CONFIRMED_BY).contains(searcher)) {
      search.rsp.add(CURRENT, run(search.req, toConfirm));
    }
    if (!toFind.isEmpty()) {
      search.rsp.add(FOUND, run(search.req, toFind));
      search.rsp.add(SHARD, Requests.shardName(search.req));
      search.rsp.add(SEARCHER, searcher);
    }
  }

  private static List<List<Object>> run(SolrQueryRequest request, List<String> specs)
      throws IOException {
    List<List<Object>> found = new ArrayList<>();
    try {
      for (String spec : specs) {
        found.add(
            Candidate.write(
                new TopKClauses.Spec(spec).parse(request).candidates(request.getSearcher())));
      }
    } catch (SyntaxError e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e);
    }
    return found;
  }
}
