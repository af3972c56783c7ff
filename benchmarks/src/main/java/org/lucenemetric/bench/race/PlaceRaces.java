package org.lucenemetric.bench.race;

import static org.lucenemetric.bench.data.Workloads.CITIES;
import static org.lucenemetric.bench.race.Questions.K;
import static org.lucenemetric.bench.race.Questions.nearest;
import static org.lucenemetric.bench.race.Questions.onTheWay;
import static org.lucenemetric.bench.race.Questions.within;

import java.util.List;
import java.util.function.BiFunction;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.HardWorkloads;
import org.lucenemetric.bench.harness.Indexes;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.bench.rival.lucene.LuceneRivals;
import org.lucenemetric.metric.LatLon;

/** The races on places, against Lucene's BKD tree. */
final class PlaceRaces {
  private static final double RADIUS = 25_000;

  /** The way to the goal is 111 km if straight, and may be this long. */
  private static final double WAY = 130_000;

  private static final Rival<LatLon> NEAREST =
      bkd("BKD nearest", (searcher, data) -> LuceneRivals.nearestPlaces(searcher, K));
  private static final Rival<LatLon> WITHIN =
      bkd("BKD distance query", (searcher, data) -> LuceneRivals.placesWithin(searcher, RADIUS));
  private static final Rival<LatLon> ON_THE_WAY =
      bkd(
          "BKD distance query, then a test of each hit",
          (searcher, data) ->
              LuceneRivals.placesOnTheWay(searcher, data.values(), PlaceRaces::goal, WAY));

  static final Race<LatLon> CITIES_K10 =
      Race.of(CITIES, "k10", nearest(), List.of(NEAREST.target(1)));
  private static final Race<LatLon> CITIES_WITHIN =
      Race.of(CITIES, "r25km", within(RADIUS, "r=25 km"), List.of(WITHIN.target(1)));

  static final List<Race<?>> ALL =
      List.of(
          CITIES_K10,
          CITIES_WITHIN,
          Race.of(
              CITIES,
              "ellipse",
              onTheWay(PlaceRaces::goal, WAY, "on the way between two places"),
              List.of(ON_THE_WAY)),
          inCountry("us", "the USA"),
          inCountry("ch", "Switzerland"),
          inCountry("is", "Iceland"));

  static final List<Race<?>> MERGED =
      List.of(CITIES_K10.merged(List.of(NEAREST)), CITIES_WITHIN.merged(List.of(WITHIN)));

  private PlaceRaces() {}

  /** Returns the race for the nearest cities of one country, when many others are nearer. */
  private static Race<LatLon> inCountry(String code, String name) {
    Query country = new TermQuery(new Term(Indexes.TEXT, code));
    Rival<LatLon> sort =
        Rival.inLucene(
            "newDistanceSort",
            LuceneRivals.POINTS_AND_VALUES,
            (searcher, data) ->
                at -> Hits.of(searcher.search(country, K, LuceneRivals.nearestFirst(at))));
    return Race.of(
        HardWorkloads.COUNTRIES,
        code,
        nearest(country, "in " + name + ", from Asia"),
        List.of(sort.target(0.7)));
  }

  /** Returns the place one degree nearer to the equator. */
  private static LatLon goal(LatLon start) {
    return new LatLon(start.latitude() - Math.copySign(1, start.latitude()), start.longitude());
  }

  private static Rival<LatLon> bkd(
      String title, BiFunction<IndexSearcher, DataSet<LatLon>, Finder<LatLon>> search) {
    return Rival.inLucene(title, LuceneRivals.POINTS, search);
  }
}
