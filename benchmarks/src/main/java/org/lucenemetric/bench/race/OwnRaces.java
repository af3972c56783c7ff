package org.lucenemetric.bench.race;

import static org.lucenemetric.bench.data.OwnWorkloads.HISTOGRAMS;
import static org.lucenemetric.bench.data.OwnWorkloads.JARO_WINKLER;
import static org.lucenemetric.bench.data.OwnWorkloads.VOWELS;
import static org.lucenemetric.bench.data.OwnWorkloads.WORD_COUNTS;
import static org.lucenemetric.bench.race.Questions.K;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.FunctionScan;
import org.lucenemetric.bench.rival.JaroPattern;
import org.lucenemetric.metric.Metric;

/** The races on users' own distances, each against a loop that calls the same function. */
final class OwnRaces {
  static final List<Race<?>> ALL =
      Stream.of(
              Race.of(VOWELS, "r2", Questions.within(2), loop(VOWELS, scan -> scan.within(2), 150)),
              Race.of(
                  VOWELS, "k10", Questions.nearest(), loop(VOWELS, scan -> scan.nearest(K), 20)),
              Race.of(
                  WORD_COUNTS,
                  "r0.5",
                  Questions.within(0.5, "r=0.5"),
                  loop(WORD_COUNTS, scan -> scan.within(0.5), 100)),
              Race.of(
                  WORD_COUNTS,
                  "k10",
                  Questions.nearest(),
                  loop(WORD_COUNTS, scan -> scan.nearest(K), 30)),
              Race.of(
                  JARO_WINKLER,
                  "s0.9",
                  Questions.similar(0.9),
                  jaro(scan -> scan.within(1 - 0.9), 30)),
              Race.of(JARO_WINKLER, "k10", Questions.nearest(), jaro(scan -> scan.nearest(K), 5)),
              Race.of(
                  HISTOGRAMS,
                  "k10",
                  Questions.nearest(),
                  loop(HISTOGRAMS, scan -> scan.nearest(K), 10)))
          .<Race<?>>map(race -> race.onQueries(100))
          .toList();

  private OwnRaces() {}

  private static <T> List<Rival<T>> loop(
      Workload<T> workload, Function<FunctionScan<T>, Finder<T>> question, double target) {
    Function<T, ToDoubleFunction<T>> from =
        query -> {
          Metric<T> metric = workload.metric();
          return value -> metric.distance(query, value);
        };
    Rival<T> loop =
        Rival.onHeap("Loop", values -> question.apply(new FunctionScan<>(values, from)));
    return List.of(loop.target(target));
  }

  private static List<Rival<String>> jaro(
      Function<FunctionScan<String>, Finder<String>> question, double target) {
    Rival<String> scan =
        Rival.onHeap(
            "Bit-parallel scan",
            texts -> question.apply(new FunctionScan<>(texts, JaroPattern::new)));
    return List.of(scan.target(target));
  }
}
