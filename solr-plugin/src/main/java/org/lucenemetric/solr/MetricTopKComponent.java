package org.lucenemetric.solr;

import java.io.IOException;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.lucenemetric.solr.internal.cloud.GlobalTopK;
import org.lucenemetric.solr.internal.cloud.ShardTopK;
import org.lucenemetric.solr.internal.compat.SolrRelease;
import org.lucenemetric.solr.internal.parse.TopKClauses;
import org.lucenemetric.solr.internal.request.Requests;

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
 *
 * <p>If a commit deletes or changes a winner in the meantime, the request starts over. If that
 * keeps happening, the response has {@code partialResults}.
 */
public final class MetricTopKComponent extends SearchComponent implements TopKClauses.Coordinator {
  /** Creates the component, which takes no settings. */
  public MetricTopKComponent() {
    SolrRelease.check();
  }

  @Override
  public void prepare(ResponseBuilder search) {}

  @Override
  public void process(ResponseBuilder search) throws IOException {
    if (Requests.isShard(search.req)) {
      ShardTopK.answer(search);
    }
  }

  @Override
  public int distributedProcess(ResponseBuilder search) {
    return Requests.spansShards(search)
        ? GlobalTopK.of(search, this).nextStage()
        : ResponseBuilder.STAGE_DONE;
  }

  @Override
  public void handleResponses(ResponseBuilder search, ShardRequest request) {
    if (Requests.spansShards(search)) {
      GlobalTopK.of(search, this).handleResponses(request);
    }
  }

  @Override
  public String getDescription() {
    return "Makes the topK of {!metric} count across all shards";
  }
}
