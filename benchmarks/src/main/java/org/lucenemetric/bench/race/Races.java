package org.lucenemetric.bench.race;

import static org.lucenemetric.bench.data.Workloads.CITIES;
import static org.lucenemetric.bench.data.Workloads.CODES;
import static org.lucenemetric.bench.data.Workloads.FASHION_L1;
import static org.lucenemetric.bench.data.Workloads.FASHION_L2;
import static org.lucenemetric.bench.data.Workloads.IMAGE_HASHES;
import static org.lucenemetric.bench.data.Workloads.MOLECULES;
import static org.lucenemetric.bench.data.Workloads.TITLES;
import static org.lucenemetric.bench.data.Workloads.UNIFORM;
import static org.lucenemetric.bench.data.Workloads.WIDE_CODES;
import static org.lucenemetric.bench.data.Workloads.WORDS;

import java.util.List;
import java.util.Set;
import org.lucenemetric.bench.data.Filter;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.harness.Question.Nearest;
import org.lucenemetric.bench.harness.Question.Within;
import org.lucenemetric.bench.race.Race.Rival;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.Norm;

/** Every race, with its target. */
public final class Races {
  public static final int K = 10;
  public static final Question NEAREST = new Nearest(K, null);

  private static final int ALL_QUERIES = Integer.MAX_VALUE;
  private static final int TEXT_SCAN_QUERIES = 100;
  private static final int VECTOR_SCAN_QUERIES = 30;
  private static final double NO_TARGET = 0;
  private static final Question SIMILAR =
      new Within(MOLECULES.metric().radiusForSimilarity(0.7), "similarity 0.7");

  public static final List<Race<?>> ALL =
      List.of(
          new Race<>("words-r1", WORDS, new Within(1), Rivals.fuzzy(1), 15, ALL_QUERIES),
          new Race<>("words-r2", WORDS, new Within(2), Rivals.fuzzy(2), 10, ALL_QUERIES),
          new Race<>(
              "words-r3", WORDS, new Within(3), Rivals.editsWithin(3), 10, TEXT_SCAN_QUERIES),
          new Race<>("words-k10", WORDS, NEAREST, Rivals.fewestEdits(), 10, TEXT_SCAN_QUERIES),
          filteredWords(Filter.HALF, TEXT_SCAN_QUERIES),
          filteredWords(Filter.HUNDREDTH, ALL_QUERIES),
          filteredWords(Filter.TEN_THOUSANDTH, ALL_QUERIES),
          new Race<>("titles-r10", TITLES, new Within(10), Rivals.editsWithin(10), 20, ALL_QUERIES),
          new Race<>("cities-k10", CITIES, NEAREST, Rivals.nearestPlaces(), 1, ALL_QUERIES),
          new Race<>(
              "cities-r25km",
              CITIES,
              new Within(25_000, "r=25 km"),
              Rivals.placesWithin(25_000),
              1,
              ALL_QUERIES),
          new Race<>("codes-r8", CODES, new Within(8), Rivals.bitsWithin(8), 30, ALL_QUERIES),
          new Race<>(
              "image-hashes-r4", IMAGE_HASHES, new Within(4), Rivals.bitsWithin(4), 3, ALL_QUERIES),
          new Race<>(
              "molecules-s0.7", MOLECULES, SIMILAR, Rivals.similarPrints(0.7), 3, ALL_QUERIES),
          slow("scan", FASHION_L2, Rivals.flatScan(Norm.L2), 30),
          slow("abandon", FASHION_L2, Rivals.abandoningScan(Norm.L2), NO_TARGET),
          new Race<>("fashion-l2-hnsw", FASHION_L2, NEAREST, Rivals.hnsw(), 0.67, ALL_QUERIES),
          filteredImages(Filter.HALF, VECTOR_SCAN_QUERIES),
          filteredImages(Filter.HUNDREDTH, ALL_QUERIES),
          filteredImages(Filter.TEN_THOUSANDTH, ALL_QUERIES),
          slow("vptree", FASHION_L1, Rivals.vpTree(), 2),
          slow("scan", FASHION_L1, Rivals.flatScan(Norm.L1), 10),
          slow("abandon", FASHION_L1, Rivals.abandoningScan(Norm.L1), NO_TARGET),
          slow("scan", UNIFORM, Rivals.flatScan(Norm.L2), 0.8),
          slow("abandon", UNIFORM, Rivals.abandoningScan(Norm.L2), NO_TARGET),
          new Race<>("wide-codes-k10", WIDE_CODES, NEAREST, Rivals.fewestBits(), 0.5, ALL_QUERIES));

  /** The races that the README shows, and that are repeated on other platforms. */
  public static final Set<String> HEADLINES =
      Set.of(
          "words-r1",
          "words-r2",
          "titles-r10",
          "cities-k10",
          "codes-r8",
          "molecules-s0.7",
          "fashion-l2-scan",
          "fashion-l2-hnsw");

  /** The questions by which growth, costs and throughput are measured. */
  public static final List<Race<?>> SELECTIVE =
      List.of(named("words-r1"), named("codes-r8"), named("fashion-l2-scan"));

  private Races() {}

  public static Race<?> named(String name) {
    return ALL.stream().filter(race -> race.name().equals(name)).findAny().orElseThrow();
  }

  private static Race<float[]> slow(
      String suffix, Workload<float[]> workload, Rival<float[]> rival, double target) {
    return new Race<>(
        workload.name() + "-" + suffix, workload, NEAREST, rival, target, VECTOR_SCAN_QUERIES);
  }

  private static Race<String> filteredWords(Filter share, int queries) {
    return filtered(WORDS, share, Rivals.passingTexts(share), queries);
  }

  private static Race<float[]> filteredImages(Filter share, int queries) {
    return filtered(FASHION_L2, share, Rivals.passingVectors(share), queries);
  }

  private static <T> Race<T> filtered(
      Workload<T> workload, Filter share, Rival<T> rival, int queries) {
    String name = workload.name() + "-filter-" + Units.number(share.percent());
    return new Race<>(name, workload, new Nearest(K, share), rival, 0.8, queries);
  }
}
