package org.lucenemetric.solr;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.client.solrj.io.Tuple;
import org.apache.solr.client.solrj.io.comp.StreamComparator;
import org.apache.solr.client.solrj.io.stream.CloudSolrStream;
import org.apache.solr.client.solrj.io.stream.StreamContext;
import org.apache.solr.client.solrj.io.stream.TupleStream;
import org.apache.solr.client.solrj.io.stream.expr.Explanation;
import org.apache.solr.client.solrj.io.stream.expr.Expressible;
import org.apache.solr.client.solrj.io.stream.expr.StreamExplanation;
import org.apache.solr.client.solrj.io.stream.expr.StreamExpression;
import org.apache.solr.client.solrj.io.stream.expr.StreamExpressionNamedParameter;
import org.apache.solr.client.solrj.io.stream.expr.StreamFactory;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.search.QueryParsing;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.pairs.ShardJoin;

/**
 * The streaming expression {@code metricPairs}: each pair of documents that are near each other,
 * within and between the shards of a collection.
 *
 * <pre>{@code
 * <expressible name="metricPairs" class="org.lucenemetric.solr.MetricPairsStream"/>
 *
 * metricPairs(images, f=hash, radius=4, q="kind:photo")
 * }</pre>
 *
 * <p>It takes {@code radius} or {@code minSimilarity}. Both documents must match {@code q} and any
 * {@code fq}. A pair comes once, in no particular order, as a tuple of the unique keys {@code a}
 * and {@code b}, the lower first, and their {@code distance}. Inside {@code parallel}, each worker
 * emits its share. If a shard has no live replica, or fails, so does the stream.
 */
@SuppressWarnings({
  "NullAway.Init",
  "serial"
}) // Solr sets the context first, and sends streams as text.
public final class MetricPairsStream extends TupleStream implements Expressible {
  private final String collection;
  private final @Nullable String zkHost;
  private final ModifiableSolrParams params = new ModifiableSolrParams();
  private StreamContext context;
  private ShardJoin join;

  /** Reads the expression. */
  public MetricPairsStream(StreamExpression expression, StreamFactory factory) throws IOException {
    collection = factory.getValueOperand(expression, 0);
    List<StreamExpressionNamedParameter> named = factory.getNamedOperands(expression);
    for (StreamExpressionNamedParameter param : named) {
      params.add(param.getName(), param.getParameter().toString());
    }
    if (collection == null
        || expression.getParameters().size() != 1 + named.size()
        || params.get(QueryParsing.F) == null) {
      throw new IOException("write metricPairs(COLLECTION, f=FIELD, radius=R), not " + expression);
    }
    String own = factory.getCollectionZkHost(collection);
    zkHost = own == null ? factory.getDefaultZkHost() : own;
  }

  @Override
  public void setStreamContext(StreamContext context) {
    this.context = context;
  }

  @Override
  public void open() throws IOException {
    join = new ShardJoin(shards(), params, context);
  }

  /** Returns the URL of a replica of each shard, in an order that all workers agree on. */
  private List<String> shards() throws IOException {
    if (context.get("shards") instanceof Map<?, ?> given && given.containsKey(collection)) {
      return getShards(zkHost, collection, context, params);
    }
    if (zkHost == null) {
      throw new IOException(
          "outside SolrCloud, metricPairs needs the URLs of the cores in the parameter "
              + collection
              + ".shards");
    }
    List<String> live = getShards(zkHost, collection, context, params);
    // Solr passes over a shard that has no live replica.
    int all =
        CloudSolrStream.getSlices(
                collection, context.getSolrClientCache().getCloudSolrClient(zkHost), true)
            .length;
    if (live.size() != all) {
      throw new IOException(
          "only "
              + live.size()
              + " of the "
              + all
              + " shards of "
              + collection
              + " have a live replica");
    }
    return live;
  }

  @Override
  public Tuple read() throws IOException {
    Tuple pair = join.nextPair();
    return pair == null ? Tuple.EOF() : pair;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(join);
  }

  @Override
  public List<TupleStream> children() {
    return List.of();
  }

  @Override
  public @Nullable StreamComparator getStreamSort() {
    return null;
  }

  @Override
  public StreamExpression toExpression(StreamFactory factory) throws IOException {
    StreamExpression expression =
        new StreamExpression(factory.getFunctionName(getClass())).withParameter(collection);
    for (Map.Entry<String, String[]> param : params) {
      for (String value : param.getValue()) {
        expression.addParameter(
            new StreamExpressionNamedParameter(param.getKey(), value.replace("\"", "\\\"")));
      }
    }
    return expression;
  }

  @Override
  public Explanation toExplanation(StreamFactory factory) throws IOException {
    return new StreamExplanation(getStreamNodeId().toString())
        .withFunctionName(factory.getFunctionName(getClass()))
        .withImplementingClass(getClass().getName())
        .withExpressionType(Explanation.ExpressionType.STREAM_SOURCE)
        .withExpression(toExpression(factory).toString());
  }
}
