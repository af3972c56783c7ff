package org.lucenemetric.bench.race;

import static org.lucenemetric.bench.data.Workloads.CODES;
import static org.lucenemetric.bench.data.Workloads.IMAGE_HASHES;
import static org.lucenemetric.bench.data.Workloads.LONG_HASHES;
import static org.lucenemetric.bench.data.Workloads.MOLECULES;
import static org.lucenemetric.bench.data.Workloads.TITLE_TRIGRAMS;
import static org.lucenemetric.bench.data.Workloads.TITLE_WORDS;
import static org.lucenemetric.bench.data.Workloads.WIDE_CODES;
import static org.lucenemetric.bench.race.Questions.K;
import static org.lucenemetric.bench.race.Questions.nearest;
import static org.lucenemetric.bench.race.Questions.similar;
import static org.lucenemetric.bench.race.Questions.within;

import java.util.List;
import java.util.Set;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.rival.lucene.BlockTerms;
import org.lucenemetric.bench.rival.sets.BitScans;
import org.lucenemetric.bench.rival.sets.FingerprintScan;
import org.lucenemetric.bench.rival.sets.InvertedLists;

/** The races on hashes, fingerprints and sets of tokens. */
final class SetRaces {
  static final Race<byte[]> CODES_R8 =
      Race.of(CODES, "r8", within(8), List.of(bitScan(8).target(30), blockTerms(64, 3, 8)));

  private static final Race<byte[]> IMAGES_R4 =
      Race.of(IMAGE_HASHES, "r4", within(4), List.of(bitScan(4).target(3), blockTerms(64, 5, 4)));
  private static final Race<byte[]> SIMILAR_MOLECULES =
      Race.of(MOLECULES, "s0.7", similar(0.7), List.of(printScan(0.7).target(3)));
  private static final Race<Set<String>> SIMILAR_TITLES = similarTitles(TITLE_WORDS);

  static final List<Race<?>> ALL =
      List.of(
          IMAGES_R4,
          CODES_R8,
          Race.of(
              LONG_HASHES,
              "r31",
              within(31),
              List.of(bitScan(31).target(5), blockTerms(256, 16, 31))),
          Race.of(WIDE_CODES, "k10", nearest(), List.of(nearestBitScan().target(0.8))),
          SIMILAR_MOLECULES,
          Race.of(MOLECULES, "s0.4", similar(0.4), List.of(printScan(0.4).target(6))),
          Race.of(MOLECULES, "k10", nearest(), List.of(nearestPrintScan().target(6))),
          SIMILAR_TITLES,
          nearestTitles(TITLE_WORDS),
          similarTitles(TITLE_TRIGRAMS),
          nearestTitles(TITLE_TRIGRAMS));

  static final List<Race<?>> MERGED =
      List.of(
          IMAGES_R4.merged(List.of(bitScan(4), blockTerms(64, 5, 4))),
          SIMILAR_MOLECULES.merged(List.of(printScan(0.7))),
          SIMILAR_TITLES.merged(List.of(lists(0.5))));

  private SetRaces() {}

  private static Race<Set<String>> similarTitles(Workload<Set<String>> sets) {
    return Race.of(sets, "s0.5", similar(0.5), List.of(lists(0.5).target(2)));
  }

  private static Race<Set<String>> nearestTitles(Workload<Set<String>> sets) {
    Rival<Set<String>> lists =
        Rival.onHeap("Inverted lists", values -> new InvertedLists(values).nearest(K));
    return Race.of(sets, "k10", nearest(), List.of(lists.target(0.7)));
  }

  static Rival<byte[]> bitScan(int radius) {
    return Rival.onHeap("Popcount scan", codes -> BitScans.within(codes, radius));
  }

  private static Rival<byte[]> nearestBitScan() {
    return Rival.onHeap("Popcount scan", codes -> BitScans.nearest(codes, K));
  }

  private static Rival<byte[]> blockTerms(int bits, int blocks, int radius) {
    BlockTerms terms = new BlockTerms(bits, blocks);
    return Rival.inLucene(
        "Blocks as terms", terms.schema(), (searcher, data) -> terms.within(searcher, radius));
  }

  static Rival<byte[]> printScan(double similarity) {
    return Rival.onHeap(
        "Bounded popcount scan", prints -> new FingerprintScan(prints).similar(similarity));
  }

  private static Rival<byte[]> nearestPrintScan() {
    return Rival.onHeap("Bounded popcount scan", prints -> new FingerprintScan(prints).nearest(K));
  }

  static Rival<Set<String>> lists(double similarity) {
    return Rival.onHeap("Inverted lists", sets -> new InvertedLists(sets).similar(similarity));
  }
}
