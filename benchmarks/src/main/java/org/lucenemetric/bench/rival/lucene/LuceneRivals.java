package org.lucenemetric.bench.rival.lucene;

import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.metric.LatLon;

/** Lucene's own answers: each kind of field, with the searches that it serves. */
public final class LuceneRivals {
  private static final String FIELD = "rival";

  private LuceneRivals() {}

  /** Returns the field that {@link #fuzzy} searches. */
  public static IndexableField term(String text) {
    return new StringField(FIELD, text, Field.Store.NO);
  }

  /** Returns a constant-score fuzzy search with no transpositions and no cap on its terms. */
  public static Finder<String> fuzzy(IndexSearcher searcher, int edits) {
    return query ->
        Hits.all(
            searcher,
            new FuzzyQuery(
                new Term(FIELD, query),
                edits,
                0,
                Integer.MAX_VALUE,
                false,
                MultiTermQuery.CONSTANT_SCORE_BLENDED_REWRITE));
  }

  /** Returns the field that the searches for places use. */
  public static IndexableField point(LatLon place) {
    return new LatLonPoint(FIELD, place.latitude(), place.longitude());
  }

  /** Returns the BKD tree's search for the k nearest places. */
  public static Finder<LatLon> nearestPlaces(IndexSearcher searcher, int k) {
    return query -> Hits.of(BkdNearest.search(searcher, FIELD, query, k));
  }

  /** Returns the BKD tree's search for the places within a radius. */
  public static Finder<LatLon> placesWithin(IndexSearcher searcher, double metres) {
    return query ->
        Hits.all(
            searcher,
            LatLonPoint.newDistanceQuery(FIELD, query.latitude(), query.longitude(), metres));
  }

  /** Returns the field that {@link #hnsw} searches. */
  public static IndexableField vector(float[] vector) {
    return new KnnFloatVectorField(FIELD, vector, VectorSimilarityFunction.EUCLIDEAN);
  }

  /** Returns the approximate search that keeps the best k of some candidates. */
  public static Finder<float[]> hnsw(IndexSearcher searcher, int k, int candidates) {
    return query -> Hits.of(searcher.search(new KnnFloatVectorQuery(FIELD, query, candidates), k));
  }
}
