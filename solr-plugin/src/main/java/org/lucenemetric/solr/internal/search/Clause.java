package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.search.MetricAmbitQuery;
import org.lucenemetric.search.MetricBatch;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricKnnQuery;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.solr.internal.request.LocalParams;

/**
 * What the local parameters of {@code {!metric}} ask for, and the Lucene queries that answer it.
 * Mistakes are reported as {@link IllegalArgumentException}.
 */
public final class Clause<T> {
  public static final String TOP_K = "topK";
  public static final String DOT_PRODUCT = "dotProduct";
  public static final String LIKE = "like";
  public static final String RADIUS = "radius";
  public static final String MIN_SIMILARITY = "minSimilarity";
  private static final String SCALE = "scale";
  private static final String FOCUS = "focus";
  private static final String WEIGHTS = "weights";

  private final SearchedField<T> field;
  private final List<T> foci;
  private final double[][] weights; // No rows: the plain distance to the one focus.
  private final double[] radii;
  private final @Nullable Double minSimilarity;
  private final double scale;
  private final int k;
  private final float @Nullable [] dotProductWith;

  /** Reads a clause, whose value may be absent if it has foci. */
  public static <T> Clause<T> parse(
      SearchedField<T> field, @Nullable String value, SolrParams params) {
    LocalParams local = new LocalParams(params);
    List<String> texts = new ArrayList<>(local.all(FOCUS));
    if (value != null && (texts.isEmpty() || !value.isEmpty())) {
      texts.add(0, value);
    }
    return new Clause<>(field, texts.stream().map(field.parser()::query).toList(), local);
  }

  /** Reads a clause that has {@code like}, once for each of the example's doc values. */
  public static <T> List<Clause<?>> parseLike(
      SearchedField<T> field, List<BytesRef> docValues, SolrParams params) {
    LocalParams local = new LocalParams(params);
    if (!local.all(FOCUS).isEmpty() || !params.get(QueryParsing.V, "").isBlank()) {
      throw new IllegalArgumentException(
          "like takes the place of the value, and goes with no focus");
    }
    List<Clause<?>> clauses = new ArrayList<>();
    for (BytesRef value : docValues) {
      clauses.add(new Clause<>(field, List.of(FieldEncoding.decode(field.metric(), value)), local));
    }
    return clauses;
  }

  private Clause(SearchedField<T> field, List<T> foci, LocalParams params) {
    params.checkSpelling(TOP_K, RADIUS, MIN_SIMILARITY, SCALE, FOCUS, WEIGHTS, DOT_PRODUCT, LIKE);
    this.field = field;
    this.foci = foci;
    if (foci.isEmpty()) {
      throw new IllegalArgumentException("the value to search for is missing");
    }
    weights = parseWeights(params);
    radii = parseRadii(params);
    minSimilarity = parseMinSimilarity(params);
    scale = Objects.requireNonNullElse(params.number(SCALE), 1.0);
    String topK = params.one(TOP_K);
    k = topK == null ? 0 : LocalParams.count(TOP_K, topK);
    dotProductWith = parseDotProduct(params);
    if (k == 0 && radii.length == 0 && minSimilarity == null) {
      throw new IllegalArgumentException("give a radius, a minSimilarity or a topK");
    }
    if (k > 0 && weights.length > 1) {
      throw new IllegalArgumentException("topK takes one row of weights, not " + weights.length);
    }
  }

  private double[][] parseWeights(LocalParams params) {
    List<String> rows = params.all(WEIGHTS);
    if (rows.isEmpty() && foci.size() > 1) {
      double[] ones = new double[foci.size()];
      Arrays.fill(ones, 1);
      return new double[][] {ones};
    }
    return rows.stream()
        .map(row -> LocalParams.numbers(WEIGHTS, List.of(row.split(",", -1))))
        .toArray(double[][]::new);
  }

  private double[] parseRadii(LocalParams params) {
    double[] given = params.all(RADIUS).stream().mapToDouble(Clause::parseRadius).toArray();
    int rows = Math.max(1, weights.length);
    if (given.length > 0 && given.length != rows) {
      throw new IllegalArgumentException(
          "give one radius for each row of weights, here " + rows + ", not " + given.length);
    }
    return given;
  }

  private @Nullable Double parseMinSimilarity(LocalParams params) {
    Double similarity = params.number(MIN_SIMILARITY);
    if (similarity != null && (radii.length > 0 || weights.length > 0)) {
      throw new IllegalArgumentException("minSimilarity goes with neither radius nor several foci");
    }
    return similarity;
  }

  private float @Nullable [] parseDotProduct(LocalParams params) {
    if (!params.isOn(DOT_PRODUCT)) {
      return null;
    }
    if (k == 0 || weights.length > 0 || minSimilarity != null) {
      throw new IllegalArgumentException(
          "dotProduct needs a topK, and goes with neither minSimilarity nor several foci");
    }
    return field.vector(foci.get(0));
  }

  /** As in Solr's ranges, a star is no limit. */
  private static double parseRadius(String text) {
    return text.equals("*") ? Double.POSITIVE_INFINITY : LocalParams.number(RADIUS, text);
  }

  /** Returns the field to search. */
  public SearchedField<T> field() {
    return field;
  }

  /** Returns {@code topK}, or 0 if there is none. */
  public int k() {
    return k;
  }

  /** Returns whether documents are ranked by their dot product, and not by a distance. */
  public boolean isDotProduct() {
    return dotProductWith != null;
  }

  /** Returns whether a document may be left out although a farther one matches. */
  boolean hasMinSimilarity() {
    return minSimilarity != null;
  }

  /** Returns the query for a clause without {@code topK}. */
  public Query withinRadius() {
    if (weights.length == 0) {
      MetricRangeQuery range =
          minSimilarity == null
              ? new MetricRangeQuery(field.name(), field.metric(), foci.get(0), radii[0])
              : MetricRangeQuery.minSimilarity(
                  field.name(), field.metric(), foci.get(0), minSimilarity);
      return field.monitored(range.withScale(scale));
    }
    MetricAmbitQuery query =
        new MetricAmbitQuery(field.name(), field.metric(), foci, weights, radii)
            .withScale(scale)
            .withTimeout(field.limits());
    return field.uncachedIfDebugged(query.withStats(field.stats()));
  }

  /** Returns the query for a clause with {@code topK}. */
  MetricKnnQuery nearest(@Nullable Query filter, @Nullable SchemaField tieBreak) {
    MetricKnnQuery query = ranking(filter).withScale(scale).withTimeout(field.limits());
    query = radii.length == 0 ? query : query.withRadius(radii[0]);
    query = minSimilarity == null ? query : query.withMinSimilarity(minSimilarity);
    query = tieBreak == null ? query : query.withTieBreak(tieBreak.getName());
    return query.withStats(field.stats());
  }

  /** Returns a query that only scores some documents, of which there are at most k. */
  Query scoring(DocSet hits) {
    return nearest(hits.makeQuery(), null);
  }

  /**
   * Returns the number that {@code topK} ranks each of some matching documents by, in their order.
   */
  SortedMap<Integer, Double> measure(SolrIndexSearcher searcher, DocSet docs) throws IOException {
    SortedMap<Integer, Double> measured = new TreeMap<>();
    if (minSimilarity != null) {
      // Only values that are similar enough count, and a document's nearest may not be.
      MetricBatch.minSimilarity(field.name(), field.metric(), minSimilarity)
          .withFilter(docs.makeQuery())
          .withStats(field.stats())
          .search(
              searcher,
              foci,
              (index, hits, distances) -> {
                for (int i = 0; i < hits.length; i++) {
                  measured.put(hits[i], distances[i]);
                }
              });
      return measured;
    }
    MetricDistance remoteness = remoteness();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      DocIdSetIterator each = docs.iterator(leaf);
      if (each == null) {
        continue;
      }
      DoubleValues distances = remoteness.getValues(leaf, null);
      while (each.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        distances.advanceExact(each.docID());
        measured.put(leaf.docBase + each.docID(), distances.doubleValue());
      }
    }
    return measured;
  }

  private MetricKnnQuery ranking(@Nullable Query filter) {
    if (dotProductWith != null) {
      return MetricKnnQuery.highestDotProduct(
          field.name(), Metrics.euclidean(dotProductWith.length), dotProductWith, k, filter);
    }
    return weights.length == 0
        ? new MetricKnnQuery(field.name(), field.metric(), foci.get(0), k, filter)
        : MetricKnnQuery.lowestSum(field.name(), field.metric(), foci, weights[0], k, filter);
  }

  /** Returns the number by which {@code topK} ranks documents, the lowest first. */
  public MetricDistance remoteness() {
    if (dotProductWith != null) {
      return field.negatedDotProduct(dotProductWith);
    }
    MetricDistance distance =
        weights.length == 0
            ? new MetricDistance(field.name(), field.metric(), foci.get(0))
            : MetricDistance.weightedSum(field.name(), field.metric(), foci, weights[0]);
    return distance.withStats(field.stats());
  }
}
