package org.lucenemetric.solr.internal.pairs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SyntaxError;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.search.MetricBatch;
import org.lucenemetric.solr.internal.request.LocalParams;
import org.lucenemetric.solr.internal.search.Clause;
import org.lucenemetric.solr.internal.search.Keys;
import org.lucenemetric.solr.internal.search.SearchedField;

/**
 * The documents of one core that take part in {@code metricPairs}, and the pairs that they form.
 */
final class ShardPairs<T> {
  private final SolrIndexSearcher searcher;
  private final SearchedField<T> field;
  private final DocSet docs;
  private final Keys keys;
  private final MetricBatch<T> batch;

  ShardPairs(SolrQueryRequest request, SearchedField<T> field) throws IOException, SyntaxError {
    LocalParams params = new LocalParams(request.getParams());
    params.checkSpelling(Clause.RADIUS, Clause.MIN_SIMILARITY);
    Double radius = params.number(Clause.RADIUS);
    Double minSimilarity = params.number(Clause.MIN_SIMILARITY);
    MetricBatch<T> near;
    if (radius != null && minSimilarity == null) {
      near = MetricBatch.within(field.name(), field.metric(), radius);
    } else if (minSimilarity != null && radius == null) {
      near = MetricBatch.minSimilarity(field.name(), field.metric(), minSimilarity);
    } else {
      throw new IllegalArgumentException("metricPairs takes either a radius or a minSimilarity");
    }
    this.searcher = request.getSearcher();
    this.field = field;
    this.keys = new Keys(searcher);

    List<Query> filters = new ArrayList<>(QueryUtils.parseFilterQueries(request));
    String defType = request.getParams().get(QueryParsing.DEFTYPE);
    filters.add(
        QParser.getParser(request.getParams().get(CommonParams.Q, "*:*"), defType, request)
            .getQuery());
    filters.removeIf(Objects::isNull);
    this.docs = searcher.getDocSet(filters);
    this.batch =
        (docs.size() == searcher.numDocs() ? near : near.withFilter(docs.makeQuery()))
            .withStats(field.stats());
  }

  /** Hands over the documents that have a value. */
  void forEachChunk(IOConsumer<String> consumer) throws IOException {
    Chunk chunk = new Chunk();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      SortedSetDocValues values = DocValues.getSortedSet(leaf.reader(), field.name());
      DocIdSetIterator wanted = docs.iterator(leaf);
      while (wanted != null && wanted.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (values.advanceExact(wanted.docID())) {
          chunk.add(keys.of(leaf.docBase + wanted.docID()), values);
        }
        if (chunk.isFull()) {
          consumer.accept(chunk.take());
        }
      }
    }
    if (!chunk.isEmpty()) {
      consumer.accept(chunk.take());
    }
  }

  /**
   * Hands over the tuple of each pair that a document of the chunks forms with one of this core.
   *
   * @param areOwn whether the chunks are of this shard, so that each pair is met from both its
   *     sides
   */
  void forEachPair(List<String> chunks, boolean areOwn, IOConsumer<Map<String, Object>> consumer)
      throws IOException {
    List<T> values = new ArrayList<>();
    // By the index of each document's last value, its key.
    Map<Integer, String> lastValueOf = new HashMap<>();
    for (String chunk : chunks) {
      for (Chunk.Doc doc : Chunk.read(chunk)) {
        doc.values().forEach(value -> values.add(decode(value)));
        lastValueOf.put(values.size() - 1, doc.key());
      }
    }
    // The least distance of each hit to any value of the present document.
    Map<Integer, Double> hits = new TreeMap<>();
    batch.search(
        searcher,
        values,
        (index, found, distances) -> {
          for (int i = 0; i < found.length; i++) {
            hits.merge(found[i], distances[i], Math::min);
          }
          String key = lastValueOf.get(index);
          if (key != null) {
            emit(key, hits, areOwn, consumer);
            hits.clear();
          }
        });
  }

  private T decode(BytesRef docValue) {
    if (!FieldEncoding.hasTagOf(field.metric().name(), docValue)) {
      throw new IllegalArgumentException(
          "the shards have different metrics in field '" + field.name() + "'");
    }
    return FieldEncoding.decode(field.metric(), docValue);
  }

  private void emit(
      String asked,
      Map<Integer, Double> hits,
      boolean isOwn,
      IOConsumer<Map<String, Object>> consumer)
      throws IOException {
    IndexSchema schema = searcher.getSchema();
    for (Map.Entry<Integer, Double> hit : hits.entrySet()) {
      String found = keys.of(hit.getKey());
      int order = schema.indexableUniqueKey(asked).compareTo(schema.indexableUniqueKey(found));
      if (order < 0) {
        consumer.accept(pair(asked, found, hit.getValue()));
      } else if (order > 0 && !isOwn) {
        consumer.accept(pair(found, asked, hit.getValue()));
      }
    }
  }

  private static Map<String, Object> pair(String lower, String higher, double distance) {
    return new TreeMap<>(Map.of("a", lower, "b", higher, "distance", distance));
  }
}
