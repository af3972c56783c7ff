package org.lucenemetric.bench.race;

import static org.lucenemetric.bench.data.Workloads.BARCODES;
import static org.lucenemetric.bench.data.Workloads.DEFINITIONS;
import static org.lucenemetric.bench.data.Workloads.DNA;
import static org.lucenemetric.bench.data.Workloads.NAMES;
import static org.lucenemetric.bench.data.Workloads.NUMBERS;
import static org.lucenemetric.bench.data.Workloads.PARTS;
import static org.lucenemetric.bench.data.Workloads.PROTEINS;
import static org.lucenemetric.bench.data.Workloads.TITLES;
import static org.lucenemetric.bench.data.Workloads.TURNED_NAMES;
import static org.lucenemetric.bench.data.Workloads.WORDS;
import static org.lucenemetric.bench.race.Questions.K;
import static org.lucenemetric.bench.race.Questions.nearest;
import static org.lucenemetric.bench.race.Questions.similar;
import static org.lucenemetric.bench.race.Questions.within;

import java.util.List;
import org.lucenemetric.bench.data.Filter;
import org.lucenemetric.bench.data.HardWorkloads;
import org.lucenemetric.bench.data.Workload;
import org.lucenemetric.bench.report.Units;
import org.lucenemetric.bench.rival.BarcodeScan;
import org.lucenemetric.bench.rival.DocValuesScan;
import org.lucenemetric.bench.rival.EditScan;
import org.lucenemetric.bench.rival.SymmetricDeletes;
import org.lucenemetric.bench.rival.WideEditScan;
import org.lucenemetric.bench.rival.WordScan;
import org.lucenemetric.bench.rival.lucene.LuceneRivals;

/** The races on strings. */
final class TextRaces {
  static final Race<String> WORDS_R1 =
      Race.of(WORDS, "r1", within(1), List.of(fuzzy(1).target(15), deletes(1)));
  static final Race<String> WORDS_R2 =
      Race.of(WORDS, "r2", within(2), List.of(fuzzy(2).target(10), deletes(2)));
  static final Race<String> WORDS_K10 =
      Race.of(WORDS, "k10", nearest(), List.of(nearestScan().target(10)));
  static final Race<String> TITLES_R10 =
      Race.of(TITLES, "r10", within(10), List.of(scan(10).target(20)));

  private static final Race<String> TITLES_K10 =
      Race.of(TITLES, "k10", nearest(), List.of(nearestScan().target(4, 8)));
  private static final Race<String> PROTEINS_K10 =
      Race.of(PROTEINS, "k10", nearest(), List.of(nearestScan().target(2.5, 3.5)));
  private static final Race<String> SIMILAR_DEFINITIONS =
      Race.of(DEFINITIONS, "s0.6", similar(0.6), List.of(similarScan(0.6).target(2, 5)))
          .onQueries(100);

  /** The races on strings that gain from the vector module, and so are run on Lucene 10 too. */
  static final List<Race<?>> LONG_TEXTS = List.of(TITLES_K10, PROTEINS_K10, SIMILAR_DEFINITIONS);

  static final List<Race<?>> ALL =
      List.of(
          WORDS_R1,
          WORDS_R2,
          Race.of(WORDS, "r3", within(3), List.of(scan(3).target(10))),
          WORDS_K10,
          filtered(Filter.HALF).onQueries(100),
          filtered(Filter.HUNDREDTH),
          filtered(Filter.TEN_THOUSANDTH),
          Race.of(HardWorkloads.CHINESE, "k10", nearest(), List.of(wideScan().target(1)))
              .onQueries(100),
          TITLES_R10,
          TITLES_K10,
          PROTEINS_K10,
          SIMILAR_DEFINITIONS,
          Race.of(NAMES, "s0.8", similar(0.8), List.of(similarScan(0.8).target(10))),
          Race.of(TURNED_NAMES, "r2", within(2), List.of(wordScan(2).target(20))),
          Race.of(BARCODES, "r2", within(2), List.of(barcodeScan(2).target(5))),
          identifiers(DNA, 1),
          identifiers(DNA, 2),
          identifiers(NUMBERS, 1),
          identifiers(NUMBERS, 2),
          identifiers(PARTS, 1),
          identifiers(PARTS, 2));

  static final List<Race<?>> MERGED =
      List.of(
          WORDS_R1.merged(List.of(fuzzy(1))),
          WORDS_R2.merged(List.of(fuzzy(2))),
          WORDS_K10.merged(List.of(nearestScan())),
          TITLES_R10.merged(List.of(scan(10))));

  private TextRaces() {}

  private static Race<String> identifiers(Workload<String> workload, int edits) {
    return Race.of(workload, "r" + edits, within(edits), List.of(fuzzy(edits).target(5)));
  }

  private static Race<String> filtered(Filter filter) {
    return Race.of(
        WORDS,
        "filter-" + Units.number(filter.percent()),
        nearest(filter),
        List.of(Rival.<String>passing(filter, DocValuesScan::ofTexts).target(0.9)));
  }

  private static Rival<String> fuzzy(int edits) {
    return Rival.inLucene(
        "FuzzyQuery", LuceneRivals.TERMS, (searcher, data) -> LuceneRivals.fuzzy(searcher, edits));
  }

  private static Rival<String> deletes(int edits) {
    return Rival.onHeap(
        "Symmetric deletes for r=" + edits, texts -> new SymmetricDeletes(texts, edits));
  }

  static Rival<String> scan(int radius) {
    return Rival.onHeap("Bit-parallel scan", texts -> new EditScan(texts).within(radius));
  }

  private static Rival<String> similarScan(double similarity) {
    return Rival.onHeap("Bit-parallel scan", texts -> new EditScan(texts).similar(similarity));
  }

  private static Rival<String> wordScan(int radius) {
    return Rival.onHeap("Word-pairing scan", texts -> new WordScan(texts).within(radius));
  }

  private static Rival<String> barcodeScan(int radius) {
    return Rival.onHeap("Popcount scan", barcodes -> BarcodeScan.within(barcodes, radius));
  }

  private static Rival<String> wideScan() {
    return Rival.onHeap("Bit-parallel scan", texts -> new WideEditScan(texts).nearest(K));
  }

  private static Rival<String> nearestScan() {
    return Rival.onHeap("Bit-parallel scan", texts -> new EditScan(texts).nearest(K));
  }
}
