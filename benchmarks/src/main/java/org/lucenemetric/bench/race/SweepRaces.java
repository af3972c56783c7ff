package org.lucenemetric.bench.race;

import static org.lucenemetric.bench.data.Workloads.IMAGE_HASHES;
import static org.lucenemetric.bench.data.Workloads.MOLECULES;
import static org.lucenemetric.bench.data.Workloads.TITLE_WORDS;
import static org.lucenemetric.bench.race.Questions.similar;
import static org.lucenemetric.bench.race.Questions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.data.Workloads;
import org.lucenemetric.bench.harness.Question;
import org.lucenemetric.bench.rival.sets.SetScan;

/** For each kind of value, races against a scan from a narrow radius to one that prunes nothing. */
final class SweepRaces {
  private static final double TARGET = 0.7;
  private static final int QUERIES = 50;
  private static final double[] SIMILARITIES = {0.9, 0.7, 0.5, 0.4, 0.3, 0.2};

  static final List<Race<?>> ALL =
      Stream.of(
              codes(IMAGE_HASHES, 2, 4, 8, 12, 16, 20),
              codes(Workloads.codes("codes-128", 128, 200_000, 20), 4, 8, 16, 24, 32, 48),
              codes(Workloads.codes("codes-256", 256, 200_000, 40), 8, 16, 31, 48, 64, 104),
              codes(Workloads.codes("codes-1024", 1024, 100_000, 160), 32, 64, 128, 192, 256, 464),
              prints(MOLECULES),
              prints(Workloads.fingerprints("Dense", 166, 80)),
              prints(Workloads.fingerprints("Sparse", 2048, 50)),
              sets(TITLE_WORDS),
              sets(Workloads.sets(3, 100_000)),
              sets(Workloads.sets(3_000, 2_000)),
              strings("AB"),
              strings("ACGT"),
              strings("ACDEFGHIKLMNPQRSTVWY"))
          .flatMap(races -> races)
          .toList();

  private SweepRaces() {}

  private static Stream<Race<?>> codes(Workload<byte[]> workload, int... radii) {
    return Arrays.stream(radii)
        .mapToObj(r -> point(workload, "r" + r, within(r), SetRaces.bitScan(r), List.of()));
  }

  private static Stream<Race<?>> prints(Workload<byte[]> workload) {
    return Arrays.stream(SIMILARITIES)
        .mapToObj(s -> point(workload, "s" + s, similar(s), SetRaces.printScan(s), List.of()));
  }

  private static Stream<Race<?>> sets(Workload<Set<String>> workload) {
    return Arrays.stream(SIMILARITIES)
        .mapToObj(
            s ->
                point(
                    workload,
                    "s" + s,
                    similar(s),
                    Rival.onHeap("Scan of numbered tokens", sets -> SetScan.similar(sets, s)),
                    List.of(SetRaces.lists(s))));
  }

  private static Stream<Race<?>> strings(String letters) {
    Workload<String> workload = Workloads.mixedStrings(letters);
    return IntStream.of(1, 2, 3, 4, 6, 10)
        .mapToObj(r -> point(workload, "r" + r, within(r), TextRaces.scan(r), List.of()));
  }

  private static <T> Race<T> point(
      Workload<T> workload,
      String ending,
      Question<T> question,
      Rival<T> scan,
      List<Rival<T>> others) {
    List<Rival<T>> rivals = Stream.concat(Stream.of(scan.target(TARGET)), others.stream()).toList();
    Race<T> race = Race.of(workload, ending, question, rivals).onQueries(QUERIES);
    return race.named("sweep-" + race.name());
  }
}
