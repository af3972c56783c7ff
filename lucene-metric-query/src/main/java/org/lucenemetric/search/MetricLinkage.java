package org.lucenemetric.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.search.internal.knn.KnnOptions;
import org.lucenemetric.search.internal.link.Match;
import org.lucenemetric.search.internal.link.Records;
import org.lucenemetric.search.internal.link.Rule;
import org.lucenemetric.search.internal.link.Similarity;

/**
 * Links records that are alike over several metric fields: the documents of an index to each other,
 * or other records to them.
 *
 * <pre>{@code
 * var name = new LinkField("name", Metrics.levenshtein()).withWeight(2);
 * var street = new LinkField("street", Metrics.levenshtein());
 * new MetricLinkage(List.of(name, street))
 *     .withMinSimilarity(0.8)
 *     .forEachPair(searcher, (doc, link) -> merge(doc, link.doc()));
 * }</pre>
 *
 * <p>The similarity of two records is the weighted mean of their {@linkplain #similarity
 * similarities} in the fields that both have. Records with no field in common are not linked. Where
 * a field has several values, the most similar two within its greatest distance count. A field
 * whose metric has no similarity needs a greatest distance, and its similarity falls evenly from 1
 * to 0 at that distance.
 *
 * <p>The links are exactly those that comparing all pairs gives. For each record, only the fields
 * in which it has few neighbours are searched, and only as far as is needed to find every document
 * that could reach the minimum. The heap that this takes is 30 to 60 bytes for each document and
 * field, and more for long values. Instances are immutable.
 */
public final class MetricLinkage {
  private final List<LinkField> fields;
  private final double minSimilarity;
  private final @Nullable Query filter;
  private final @Nullable String sameValueField;
  private final MetricDuplicates.ProgressListener progress;
  private final SearchOptions options;

  /** Receives pairs of documents. */
  @FunctionalInterface
  public interface PairConsumer {
    /** Takes a doc id of the searcher, and its link to a higher one. */
    void accept(int doc, Link link) throws IOException;
  }

  /**
   * Creates a linkage with no least similarity.
   *
   * @param fields 1 to 64 fields of different names
   * @throws IllegalArgumentException if there are too few or too many, if a name is repeated, or if
   *     a field has neither a similarity nor a greatest distance
   */
  public MetricLinkage(List<LinkField> fields) {
    this(
        List.copyOf(fields),
        Similarity.LEAST,
        null,
        null,
        (done, total) -> {},
        SearchOptions.DEFAULT);
    if (fields.isEmpty() || fields.size() > Long.SIZE) {
      throw new IllegalArgumentException("there must be 1 to 64 fields, but got " + fields.size());
    }
    Set<String> names = new HashSet<>();
    for (LinkField field : fields) {
      if (!names.add(field.name())) {
        throw new IllegalArgumentException("field '" + field.name() + "' is given twice");
      }
      similarityOf(field);
    }
  }

  private MetricLinkage(
      List<LinkField> fields,
      double minSimilarity,
      @Nullable Query filter,
      @Nullable String sameValueField,
      MetricDuplicates.ProgressListener progress,
      SearchOptions options) {
    this.fields = fields;
    this.minSimilarity = minSimilarity;
    this.filter = filter;
    this.sameValueField = sameValueField;
    this.progress = progress;
    this.options = options;
  }

  private static Similarity similarityOf(LinkField field) {
    try {
      return Similarity.of(field.metric(), field.maxDistance());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "field '%s' needs a greatest distance, as metric '%s' has no similarity"
              .formatted(field.name(), field.metric().name()),
          e);
    }
  }

  /**
   * Returns the similarity of two values, in the sense of {@link MetricRangeQuery#minSimilarity},
   * rounded to 12 decimals.
   *
   * @throws IllegalArgumentException if the metric has none, or a value is not valid
   */
  public static <T> double similarity(Metric<T> metric, T a, T b) {
    Similarity similarity = Similarity.of(metric, Double.POSITIVE_INFINITY);
    int size =
        Math.max(
            similarity.size(new BytesRef(metric.encode(a))),
            similarity.size(new BytesRef(metric.encode(b))));
    return Rule.round(similarity.at(metric.distance(a, b), size));
  }

  /**
   * Returns a copy that links only records that are at least this similar.
   *
   * @throws IllegalArgumentException if the similarity is not from -1 to 1
   */
  public MetricLinkage withMinSimilarity(double similarity) {
    if (!(similarity >= Similarity.LEAST && similarity <= 1)) {
      throw new IllegalArgumentException("similarity must be from -1 to 1, but is " + similarity);
    }
    return new MetricLinkage(fields, similarity, filter, sameValueField, progress, options);
  }

  /** Returns a copy in which only the documents that match a filter take part. */
  public MetricLinkage withFilter(Query filter) {
    Objects.requireNonNull(filter, "filter");
    return new MetricLinkage(fields, minSimilarity, filter, sameValueField, progress, options);
  }

  /**
   * Returns a copy whose {@linkplain #forEachPair pairs} must agree on another field, as for {@link
   * MetricDuplicates#withSameValue}. A {@link Matcher} takes a filter for each record instead.
   */
  public MetricLinkage withSameValue(String docValuesField) {
    Objects.requireNonNull(docValuesField, "docValuesField");
    return new MetricLinkage(fields, minSimilarity, filter, docValuesField, progress, options);
  }

  /** Returns a copy in which {@link #forEachPair} tells a listener how many documents are done. */
  public MetricLinkage withProgress(MetricDuplicates.ProgressListener listener) {
    Objects.requireNonNull(listener, "listener");
    return new MetricLinkage(fields, minSimilarity, filter, sameValueField, listener, options);
  }

  /** Returns a copy that counts its work, but not its filters', in the given stats. */
  public MetricLinkage withStats(SearchStats stats) {
    return new MetricLinkage(
        fields, minSimilarity, filter, sameValueField, progress, options.withStats(stats));
  }

  /**
   * Hands each linked pair of live documents to a consumer once. The work is spread over the
   * searcher's executor, and the order then varies between runs. One thread calls at a time.
   *
   * @throws IllegalArgumentException if the index has a field under another metric
   * @throws SearchTimeoutException if the searcher's time-out passes
   */
  public void forEachPair(IndexSearcher searcher, PairConsumer consumer) throws IOException {
    Objects.requireNonNull(consumer, "consumer");
    int total = searcher.getIndexReader().maxDoc();
    int[] done = {0};
    progress.onProgress(0, total);
    records(searcher)
        .linkAll(
            sameValueField,
            (doc, matches) -> {
              for (Match match : matches) {
                consumer.accept(doc, new Link(match));
              }
              progress.onProgress(++done[0], total);
            });
  }

  /**
   * Prepares to link other records to a searcher's documents. That reads all of each field, so keep
   * the matcher for as long as the searcher.
   *
   * @throws IllegalArgumentException if the index has a field under another metric
   */
  public Matcher matcher(IndexSearcher searcher) throws IOException {
    return new Matcher(fields, records(searcher));
  }

  private Records records(IndexSearcher searcher) throws IOException {
    Rule rule =
        new Rule(fields.stream().map(MetricLinkage::ruleFor).toList(), Rule.round(minSimilarity));
    return new Records(searcher, rule, filter, options.monitor(searcher));
  }

  private static Rule.Field ruleFor(LinkField field) {
    return new Rule.Field(
        field.name(),
        EncodedMetric.of(field.metric()),
        similarityOf(field),
        field.weight(),
        field.maxDistance());
  }

  /** Links records to the documents of one searcher. Thread-safe. */
  public static final class Matcher {
    private final List<LinkField> fields;
    private final Records records;

    private Matcher(List<LinkField> fields, Records records) {
      this.fields = fields;
      this.records = records;
    }

    /**
     * Returns the most similar documents that a record is linked to, the most similar first. Ties
     * go to the lower doc id.
     *
     * @param record the record as it would be indexed; only the linkage's {@link MetricField}s are
     *     read
     * @param k the most links to return, from 1 to {@link Integer#MAX_VALUE}
     * @param filter the documents to choose from, besides the linkage's own filter; or null for all
     * @throws IllegalArgumentException if k is not valid, or a value is of another metric
     * @throws SearchTimeoutException if the searcher's time-out passes
     */
    public List<Link> find(Iterable<? extends IndexableField> record, int k, @Nullable Query filter)
        throws IOException {
      KnnOptions.checkK(k);
      List<List<BytesRef>> values = fields.stream().map(field -> valuesOf(field, record)).toList();
      return records.best(values, k, filter).stream().map(Link::new).toList();
    }

    private static List<BytesRef> valuesOf(
        LinkField field, Iterable<? extends IndexableField> record) {
      List<BytesRef> values = new ArrayList<>();
      for (IndexableField value : record) {
        if (value instanceof MetricField && value.name().equals(field.name())) {
          if (!FieldEncoding.hasTagOf(field.metric().name(), value.binaryValue())) {
            throw new IllegalArgumentException(
                "field '%s' is linked by metric '%s', but the record's value has another"
                    .formatted(field.name(), field.metric().name()));
          }
          values.add(value.binaryValue());
        }
      }
      return values;
    }
  }
}
