package org.lucenemetric.bench.rival.lucene;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.util.SloppyMath;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.metric.LatLon;

/** Lucene's own answers for texts and places: each kind of field, with the searches it serves. */
public final class LuceneRivals {
  private static final String FIELD = "rival";

  /** What {@link #fuzzy} searches. */
  public static final Schema<String> TERMS =
      Schema.of("Terms", text -> new StringField(FIELD, text, Field.Store.NO));

  /** What the searches for places use. */
  public static final Schema<LatLon> POINTS =
      Schema.of("BKD tree", at -> new LatLonPoint(FIELD, at.latitude(), at.longitude()));

  /** What {@link #nearness} and {@link #nearestFirst} use. */
  public static final Schema<LatLon> POINTS_AND_VALUES =
      new Schema<>(
          "BKD tree and doc values",
          Codec::getDefault,
          at ->
              List.of(
                  new LatLonPoint(FIELD, at.latitude(), at.longitude()),
                  new LatLonDocValuesField(FIELD, at.latitude(), at.longitude())));

  private LuceneRivals() {}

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

  /**
   * Returns the search for the places on the way from a query to a goal on the same meridian: the
   * circle around that ellipse, and then a test of each hit, whose place is taken from the heap.
   *
   * @param metres the greatest length of the way through a place
   */
  public static Finder<LatLon> placesOnTheWay(
      IndexSearcher searcher, List<LatLon> places, UnaryOperator<LatLon> goals, double metres) {
    Finder<LatLon> circle = placesWithin(searcher, metres / 2);
    return start -> {
      LatLon goal = goals.apply(start);
      Hits hits = new Hits();
      LatLon middle = new LatLon((start.latitude() + goal.latitude()) / 2, start.longitude());
      for (int doc : circle.find(middle)) {
        if (between(start, places.get(doc)) + between(places.get(doc), goal) <= metres) {
          hits.collect(doc);
        }
      }
      return hits.docs();
    };
  }

  private static double between(LatLon a, LatLon b) {
    return SloppyMath.haversinMeters(a.latitude(), a.longitude(), b.latitude(), b.longitude());
  }

  /** Returns the query that scores every place by {@code weight * scale / (scale + distance)}. */
  public static Query nearness(LatLon to, float weight, double scale) {
    return LatLonPoint.newDistanceFeatureQuery(FIELD, weight, to.latitude(), to.longitude(), scale);
  }

  /** Returns the sort by distance from a place. */
  public static Sort nearestFirst(LatLon to) {
    return new Sort(LatLonDocValuesField.newDistanceSort(FIELD, to.latitude(), to.longitude()));
  }
}
