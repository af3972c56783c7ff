package org.lucenemetric.bench.race;

import static org.lucenemetric.bench.data.Workloads.GLOSSES_WITH_TEXT;
import static org.lucenemetric.bench.data.Workloads.NAMED_CITIES;
import static org.lucenemetric.bench.data.Workloads.WORDS;
import static org.lucenemetric.bench.harness.Indexes.FIELD;
import static org.lucenemetric.bench.harness.Indexes.TEXT;
import static org.lucenemetric.bench.race.Questions.K;
import static org.lucenemetric.bench.race.Questions.byDistance;
import static org.lucenemetric.bench.race.Questions.counted;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.util.QueryBuilder;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.DataSet;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.harness.AnswerCheck;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.report.Standing;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.bench.rival.lucene.LuceneRivals;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.search.MetricRangeQuery;
import org.lucenemetric.search.SearchStats;

/** The races for a first page, ranked by a score that has a distance in it, or sorted by one. */
final class RankingRaces {
  private static final double SCALE_METRES = 50_000;
  private static final float PLACE_BOOST = 5;

  /** Lets the embedding weigh against BM25, whose best scores here are from about 10 to 30. */
  private static final float EMBEDDING_BOOST = 10;

  @SuppressWarnings("deprecation") // Lucene 10 has a constant for this, which Lucene 9 lacks
  private static final Query EVERYTHING = new MatchAllDocsQuery();

  private static final Query NAMED_SAN = new TermQuery(new Term(TEXT, "san"));

  private static final QueryBuilder WORD_QUERIES = new QueryBuilder(new StandardAnalyzer());

  /** How many hits IndexSearcher counts before it lets a query skip. */
  private static final int USUAL_COUNT = 1_000;

  private static final int ALL_HITS = Integer.MAX_VALUE;

  static final List<Race<?>> ALL =
      List.of(
          places(
              "cities-score",
              new BestScores<>(
                  "scored by distance",
                  (data, at, stats) -> nearness(data, at, SCALE_METRES, 1, stats),
                  USUAL_COUNT),
              "newDistanceFeatureQuery",
              (searcher, at) -> searcher.search(LuceneRivals.nearness(at, 1, SCALE_METRES), K)),
          places(
              "cities-or-name",
              new BestScores<>(
                  "distance OR name",
                  (data, at, stats) ->
                      either(nearness(data, at, SCALE_METRES, PLACE_BOOST, stats), NAMED_SAN),
                  USUAL_COUNT),
              "newDistanceFeatureQuery OR name",
              (searcher, at) ->
                  searcher.search(
                      either(LuceneRivals.nearness(at, PLACE_BOOST, SCALE_METRES), NAMED_SAN), K)),
          places(
              "cities-sort",
              new Sorted<>(USUAL_COUNT),
              "newDistanceSort",
              (searcher, at) -> searcher.search(EVERYTHING, K, LuceneRivals.nearestFirst(at))),
          againstOurselves("words-sort", WORDS, Sorted::new, 10),
          againstOurselves(
              "glosses-or-text",
              GLOSSES_WITH_TEXT,
              count -> new BestScores<>("BM25 OR embedding", RankingRaces::textOrVector, count),
              5));

  private RankingRaces() {}

  private interface PlaceSearch {
    TopDocs search(IndexSearcher searcher, LatLon at) throws IOException;
  }

  private static Race<LatLon> places(
      String name, Question<LatLon> question, String title, PlaceSearch lucene) {
    Rival<LatLon> rival =
        Rival.inLucene(
            title,
            LuceneRivals.POINTS_AND_VALUES,
            (searcher, data) -> at -> Hits.of(lucene.search(searcher, at)));
    return Race.of(NAMED_CITIES, "", question, List.of(rival.target(1))).named("ranking-" + name);
  }

  /**
   * Where Lucene has no such query, the rival is our own, made to count and so measure all hits.
   */
  private static <T> Race<T> againstOurselves(
      String name, Workload<T> workload, IntFunction<Question<T>> counting, double target) {
    Rival<T> exhaustive =
        new Rival<>(
            "Measuring every document",
            Standing.Kind.LUCENE,
            true,
            target,
            (bench, data, shape) ->
                new Rival.Entry(
                    counting.apply(ALL_HITS).side(bench.indexes().ours(data, shape), data), null));
    return Race.of(workload, "", counting.apply(USUAL_COUNT), List.of(exhaustive))
        .named("ranking-" + name)
        .onQueries(50);
  }

  private static <T> Query nearness(
      DataSet<T> data, T value, double scale, float boost, @Nullable SearchStats stats) {
    MetricRangeQuery all =
        new MetricRangeQuery(FIELD, data.workload().metric(), value, Double.POSITIVE_INFINITY);
    return new BoostQuery(counted(all.withScale(scale), stats), boost);
  }

  private static Query textOrVector(
      DataSet<float[]> data, float[] vector, @Nullable SearchStats stats) {
    String text = data.queryTexts().get(data.queries().indexOf(vector));
    return either(
        nearness(data, vector, 1, EMBEDDING_BOOST, stats),
        WORD_QUERIES.createBooleanQuery(TEXT, text));
  }

  private static Query either(Query first, Query second) {
    return new BooleanQuery.Builder()
        .add(first, BooleanClause.Occur.SHOULD)
        .add(second, BooleanClause.Occur.SHOULD)
        .build();
  }

  private interface Maker<T> {
    Query query(DataSet<T> data, T value, @Nullable SearchStats stats);
  }

  /** Asks for the best scores, and for an exact count of the hits up to the given one. */
  private record BestScores<T>(String title, Maker<T> maker, int count) implements Question<T> {
    @Override
    public Finder<T> finder(IndexSearcher searcher, DataSet<T> data, @Nullable SearchStats stats) {
      return value ->
          Hits.of(
              searcher.search(
                  maker.query(data, value, stats), new TopScoreDocCollectorManager(K, count)));
    }

    @Override
    public AnswerCheck.Ranking ranking(IndexSearcher searcher, DataSet<T> data) {
      return (query, row) -> {
        Query asked = maker.query(data, data.queries().get(query), null);
        return -searcher.explain(asked, row).getValue().doubleValue();
      };
    }
  }

  /** Asks for the first of all documents by distance, with a count up to the given one. */
  private record Sorted<T>(int count) implements Question<T> {
    @Override
    public String title() {
      return "sorted by distance";
    }

    @Override
    public Finder<T> finder(IndexSearcher searcher, DataSet<T> data, @Nullable SearchStats stats) {
      return value -> {
        MetricDistance distance = new MetricDistance(FIELD, data.workload().metric(), value);
        DoubleValuesSource source = stats == null ? distance : distance.withStats(stats);
        // Its own sort field uses the index even where all hits are counted; Lucene's does not.
        Sort sort =
            new Sort((count == ALL_HITS ? new PlainSource(source) : source).getSortField(false));
        return Hits.of(
            searcher.search(
                EVERYTHING, new TopFieldCollectorManager(sort.rewrite(searcher), K, count)));
      };
    }

    @Override
    public AnswerCheck.Ranking ranking(IndexSearcher searcher, DataSet<T> data) {
      return byDistance(data);
    }
  }
}
