package org.lucenemetric.solr.internal.pairs;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.solr.common.IteratorWriter;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.params.StreamParams;
import org.apache.solr.handler.RequestHandlerBase;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.security.AuthorizationContext;
import org.lucenemetric.solr.internal.request.LocalParams;
import org.lucenemetric.solr.internal.search.SearchedField;

/**
 * A shard's part in {@code metricPairs}. Given chunks of values, it streams the pairs that they
 * form with its documents. Given none, it streams its own values, in such chunks.
 */
public final class PairsHandler extends RequestHandlerBase {
  /** Where every core with a metric field has the handler. */
  public static final String PATH = "/metric/pairs";

  /** The parameter, and the field of a tuple, that holds a {@link Chunk}. */
  static final String CHUNK = "chunk";

  /** The parameter that says whether the chunks come from this very shard. */
  static final String OWN_VALUES = "ownValues";

  /** The field that marks the last tuple of a complete answer. */
  static final String COMPLETE = "complete";

  /** The parameter that names the fields which Solr's filter for a worker hashes. */
  static final String PARTITION_KEYS = "partitionKeys";

  @Override
  public void handleRequestBody(SolrQueryRequest request, SolrQueryResponse response) {
    // The work is done while the response is written, so no pair waits in the heap.
    IteratorWriter tuples = out -> writeTuples(request, out);
    response.add(StreamParams.RESULT_SET, Map.of(StreamParams.DOCS, tuples));
  }

  private static void writeTuples(SolrQueryRequest request, IteratorWriter.ItemWriter out)
      throws IOException {
    SolrParams params = request.getParams();
    try {
      SchemaField key = request.getSchema().getUniqueKeyField();
      if (key == null || !(key.hasDocValues() || key.isUninvertible())) {
        throw new IllegalArgumentException("metricPairs needs a uniqueKey with docValues=\"true\"");
      }
      request.setParams(new ModifiableSolrParams(params).set(PARTITION_KEYS, key.getName()));
      ShardPairs<?> shard =
          new ShardPairs<>(
              request, SearchedField.of(request, params.required().get(QueryParsing.F)));
      List<String> chunks = new LocalParams(params).all(CHUNK);
      if (chunks.isEmpty()) {
        shard.forEachChunk(chunk -> out.add(Map.of(CHUNK, chunk)));
      } else {
        shard.forEachPair(chunks, params.getBool(OWN_VALUES, false), out::add);
      }
      out.add(Map.of(StreamParams.EOF, true, COMPLETE, true));
    } catch (IllegalArgumentException | SolrException | SyntaxError e) {
      out.add(
          Map.of(StreamParams.EOF, true, StreamParams.EXCEPTION, String.valueOf(e.getMessage())));
    }
  }

  @Override
  public Name getPermissionName(AuthorizationContext context) {
    return Name.READ_PERM;
  }

  @Override
  public String getDescription() {
    return "Searches one shard for the streaming expression metricPairs";
  }
}
