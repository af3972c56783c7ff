package org.lucenemetric.solr.internal.pairs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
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
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricRangeQuery;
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
  private final @Nullable Double radius;
  private final @Nullable Double minSimilarity;

  ShardPairs(SolrQueryRequest request, SearchedField<T> field) throws IOException, SyntaxError {
    LocalParams params = new LocalParams(request.getParams());
    params.checkSpelling(Clause.RADIUS, Clause.MIN_SIMILARITY);
    radius = params.number(Clause.RADIUS);
    minSimilarity = params.number(Clause.MIN_SIMILARITY);
    if ((radius == null) == (minSimilarity == null)) {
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
    List<Chunk.Doc> batch = new ArrayList<>();
    for (String chunk : chunks) {
      batch.addAll(Chunk.read(chunk));
    }
    IndexSchema schema = searcher.getSchema();
    for (Chunk.Doc asked : batch) {
      for (Map.Entry<Integer, Double> hit : search(asked).entrySet()) {
        String found = keys.of(hit.getKey());
        int order =
            schema.indexableUniqueKey(asked.key()).compareTo(schema.indexableUniqueKey(found));
        if (order < 0) {
          consumer.accept(Map.of("a", asked.key(), "b", found, "distance", hit.getValue()));
        } else if (order > 0 && !areOwn) {
          consumer.accept(Map.of("a", found, "b", asked.key(), "distance", hit.getValue()));
        }
      }
    }
  }

  /** Returns the least distance of each document that is near any of another's values. */
  private SortedMap<Integer, Double> search(Chunk.Doc asked) throws IOException {
    SortedMap<Integer, Double> hits = new TreeMap<>();
    for (BytesRef docValue : asked.values()) {
      if (!FieldEncoding.hasTagOf(field.metric().name(), docValue)) {
        throw new IllegalArgumentException(
            "the shards have different metrics in field '" + field.name() + "'");
      }
      T value = FieldEncoding.decode(field.metric(), docValue);
      MetricRangeQuery range =
          minSimilarity == null
              ? new MetricRangeQuery(
                  field.name(), field.metric(), value, Objects.requireNonNull(radius))
              : MetricRangeQuery.minSimilarity(field.name(), field.metric(), value, minSimilarity);
      Weight weight =
          searcher
              .rewrite(range.withStats(field.stats()))
              .createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        Scorer scorer = weight.scorer(leaf);
        DocIdSetIterator near = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
        DoubleValues distances = null;
        for (int doc = near.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = near.nextDoc()) {
          if (docs.exists(leaf.docBase + doc)) {
            if (distances == null) {
              distances =
                  new MetricDistance(field.name(), field.metric(), value).getValues(leaf, null);
            }
            distances.advanceExact(doc);
            hits.merge(leaf.docBase + doc, distances.doubleValue(), Math::min);
          }
        }
      }
    }
    return hits;
  }
}
