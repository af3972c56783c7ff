package org.lucenemetric.bench.race;

import static org.apache.lucene.index.VectorSimilarityFunction.DOT_PRODUCT;
import static org.apache.lucene.index.VectorSimilarityFunction.EUCLIDEAN;
import static org.lucenemetric.bench.data.Workloads.FASHION_L1;
import static org.lucenemetric.bench.data.Workloads.FASHION_L2;
import static org.lucenemetric.bench.data.Workloads.GLOSSES;
import static org.lucenemetric.bench.data.Workloads.UNIFORM;
import static org.lucenemetric.bench.race.Questions.K;
import static org.lucenemetric.bench.race.Questions.nearest;

import java.util.List;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.data.Filter;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.DocValuesScan;
import org.lucenemetric.bench.rival.Norm;
import org.lucenemetric.bench.rival.VectorRivals;
import org.lucenemetric.bench.rival.lucene.Hnsw;
import org.lucenemetric.bench.rival.lucene.Schema;

/** The races on vectors. */
final class VectorRaces {
  /** A flat scan takes so long that it gets only this many queries. */
  private static final int QUERIES = 100;

  static final Race<float[]> GLOSSES_K10 =
      race(
          GLOSSES,
          List.of(
              dotScan().target(20, 10),
              hnsw(DOT_PRODUCT, 25),
              hnsw(DOT_PRODUCT, 100).target(0.4, 0.25),
              hnsw(DOT_PRODUCT, 400)));

  static final Race<float[]> FASHION_L2_K10 =
      race(
          FASHION_L2,
          List.of(
              flatScan(Norm.L2).target(30, 0),
              abandoningScan(Norm.L2),
              hnsw(EUCLIDEAN, 25),
              hnsw(EUCLIDEAN, 100).target(1.5, 1)));

  static final Race<float[]> FASHION_L1_K10 =
      race(
              FASHION_L1,
              List.of(
                  flatScan(Norm.L1).target(10),
                  abandoningScan(Norm.L1),
                  Rival.<float[]>onHeap("jvptree 0.3.0", values -> VectorRivals.vpTree(values, K))
                      .target(2)))
          .onQueries(50);

  private static final Race<float[]> UNIFORM_K10 =
      race(UNIFORM, List.of(flatScan(Norm.L2).target(2, 1.5), abandoningScan(Norm.L2)));

  private static final Race<float[]> GLOSSES_TENTH = filteredGlosses(Filter.TENTH, 3);
  private static final Race<float[]> GLOSSES_HUNDREDTH = filteredGlosses(Filter.HUNDREDTH, 1);

  private static final Race<float[]> GLOSSES_SIMILAR =
      Race.of(
              GLOSSES,
              "cosine-0.9",
              Questions.similar(0.9),
              List.of(
                  Rival.<float[]>onHeap("Flat scan", values -> VectorRivals.cosineScan(values, 0.9))
                      .target(40, 48)))
          .onQueries(QUERIES);

  static final Race<float[]> MERGED_GLOSSES =
      GLOSSES_K10.merged(
          List.of(dotScan(), hnsw(DOT_PRODUCT, 25), hnsw(DOT_PRODUCT, 100).target(1.5, 1)));

  static final List<Race<?>> ALL =
      List.of(
          GLOSSES_K10,
          manyGlosses(1_000, 2),
          manyGlosses(10_000, 0.7),
          GLOSSES_SIMILAR,
          unmappedGlosses(),
          GLOSSES_TENTH,
          GLOSSES_HUNDREDTH,
          FASHION_L2_K10,
          filteredImages(Filter.HALF),
          filteredImages(Filter.HUNDREDTH),
          filteredImages(Filter.TEN_THOUSANDTH),
          FASHION_L1_K10,
          UNIFORM_K10);

  /** Lucene 10 has vector instructions where Lucene 9 has none, so these are run on both. */
  static final List<Race<?>> LUCENE10 =
      List.of(
          GLOSSES_K10,
          GLOSSES_SIMILAR,
          GLOSSES_TENTH,
          GLOSSES_HUNDREDTH,
          MERGED_GLOSSES,
          FASHION_L2_K10,
          UNIFORM_K10);

  static final List<Race<?>> SIZES = List.of(generated("10k", 10_000), generated("100k", 100_000));

  static final List<Race<?>> MILLION = List.of(generated("1m", 1_000_000));

  private VectorRaces() {}

  private static Race<float[]> race(Workload<float[]> workload, List<Rival<float[]>> rivals) {
    return Race.of(workload, "k10", nearest(), rivals).onQueries(QUERIES);
  }

  private static Race<float[]> generated(String name, int size) {
    return race(
        Workloads.embeddings("embeddings-" + name, size),
        List.of(dotScan(), hnsw(DOT_PRODUCT, 100), hnsw(DOT_PRODUCT, 400)));
  }

  private static Race<float[]> manyGlosses(int k, double target) {
    Rival<float[]> scan = Rival.onHeap("Flat scan", values -> VectorRivals.heapDotScan(values, k));
    return Race.of(GLOSSES, "k" + k, nearest(k), List.of(scan.target(target)))
        .onQueries(QUERIES / 5);
  }

  private static Race<float[]> unmappedGlosses() {
    Unmapped<float[]> question = new Unmapped<>(nearest());
    return Race.of(GLOSSES, "niofs", question, List.of(question.mapped().target(0.33)))
        .onQueries(QUERIES);
  }

  private static Race<float[]> filteredGlosses(Filter filter, double target) {
    return filtered(
        GLOSSES,
        filter,
        List.of(
            passing(filter).target(0.9),
            hnsw(Hnsw.floats(DOT_PRODUCT), 100, filter).target(target)));
  }

  private static Race<float[]> filteredImages(Filter filter) {
    return filtered(FASHION_L2, filter, List.of(passing(filter).target(0.9)));
  }

  private static Race<float[]> filtered(
      Workload<float[]> workload, Filter filter, List<Rival<float[]>> rivals) {
    return Race.of(workload, "filter-" + Units.number(filter.percent()), nearest(filter), rivals)
        .onQueries(QUERIES);
  }

  private static Rival<float[]> passing(Filter filter) {
    return Rival.passing(filter, values -> DocValuesScan.ofVectors());
  }

  private static Rival<float[]> dotScan() {
    return Rival.onHeap("Flat scan", values -> VectorRivals.dotScan(values, K));
  }

  private static Rival<float[]> flatScan(Norm norm) {
    return Rival.onHeap("Flat scan", values -> VectorRivals.flatScan(values, norm, K));
  }

  private static Rival<float[]> abandoningScan(Norm norm) {
    return Rival.onHeap(
        "Early-abandoning scan", values -> VectorRivals.abandoningScan(values, norm, K));
  }

  private static Rival<float[]> hnsw(VectorSimilarityFunction similarity, int candidates) {
    return hnsw(Hnsw.floats(similarity), candidates, null);
  }

  private static Rival<float[]> hnsw(
      Schema<float[]> graph, int candidates, @Nullable Filter filter) {
    return Rival.inLucene(
            graph.name() + ", " + candidates + " candidates",
            graph,
            (searcher, data) ->
                Hnsw.nearest(searcher, K, candidates, filter == null ? null : filter.query()))
        .approximate();
  }
}
