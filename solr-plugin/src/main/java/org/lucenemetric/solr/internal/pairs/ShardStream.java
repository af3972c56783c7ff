package org.lucenemetric.solr.internal.pairs;

import java.io.Closeable;
import java.io.IOException;
import org.apache.solr.client.solrj.io.Tuple;
import org.apache.solr.client.solrj.io.stream.SolrStream;
import org.apache.solr.client.solrj.io.stream.StreamContext;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.search.QueryParsing;
import org.jspecify.annotations.Nullable;

/**
 * The tuples that one request to a {@link PairsHandler} gives, or else an error; never just some.
 */
final class ShardStream implements Closeable {
  private final SolrStream stream;
  private boolean ended;

  /** Prepares a request, which covers only this worker's documents if it is partitioned. */
  ShardStream(String url, SolrParams params, boolean partitioned, StreamContext context) {
    stream =
        new SolrStream(
            url,
            new ModifiableSolrParams(params)
                .set("qt", PairsHandler.PATH)
                .set(CommonParams.WT, CommonParams.JSON)
                .set(CommonParams.LOG_PARAMS_LIST, QueryParsing.F) // A batch would flood the log.
                .set(PairsHandler.PARTITION_KEYS, partitioned ? "uniqueKey" : "none"));
    stream.setStreamContext(context);
  }

  ShardStream open() throws IOException {
    try {
      stream.open();
    } catch (IOException e) {
      // Solr's own message is the whole request.
      throw new IOException(
          "no answer from " + stream.getBaseUrl() + ": " + SolrException.getRootCause(e), e);
    }
    return this;
  }

  /** Returns the next tuple, or null after the last. */
  @Nullable Tuple next() throws IOException {
    if (ended) {
      return null;
    }
    Tuple tuple = stream.read();
    if (!tuple.EOF) {
      return tuple;
    }
    // Solr makes up an end for any response that has no more tuples.
    if (tuple.get(PairsHandler.COMPLETE) == null) {
      throw new IOException("the answer from " + stream.getBaseUrl() + " broke off");
    }
    ended = true;
    return null;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
