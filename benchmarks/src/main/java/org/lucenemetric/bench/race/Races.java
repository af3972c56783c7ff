package org.lucenemetric.bench.race;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lucenemetric.bench.report.Table;

/** Every race, by the table that shows it. */
public final class Races {
  /** The questions by which growth, memory and threads are measured. */
  public static final List<Race<?>> SELECTIVE =
      List.of(TextRaces.WORDS_R1, SetRaces.CODES_R8, VectorRaces.FASHION_L2_K10);

  /** The questions on which the layouts are compared. */
  public static final List<Race<?>> FOR_LAYOUTS =
      List.of(TextRaces.WORDS_R2, PlaceRaces.CITIES_K10, VectorRaces.FASHION_L1_K10);

  /** The question on words whose reads from a cold page cache are counted. */
  public static final Race<String> COLD_WORDS = TextRaces.WORDS_R2;

  /** The same, on embeddings. */
  public static final Race<float[]> COLD_EMBEDDINGS = VectorRaces.GLOSSES_K10;

  private Races() {}

  /** Returns the races of a table, or none if it shows something else. */
  public static List<Race<?>> of(Table table) {
    return switch (table) {
      case TEXTS -> TextRaces.ALL;
      case VECTORS -> VectorRaces.ALL;
      case SETS -> SetRaces.ALL;
      case PLACES -> PlaceRaces.ALL;
      case OWN -> OwnRaces.ALL;
      case RANKING -> RankingRaces.ALL;
      case LUCENE10 ->
          Stream.concat(TextRaces.LONG_TEXTS.stream(), VectorRaces.LUCENE10.stream()).toList();
      case MERGED ->
          Stream.of(
                  TextRaces.MERGED,
                  List.<Race<?>>of(VectorRaces.MERGED_GLOSSES),
                  SetRaces.MERGED,
                  PlaceRaces.MERGED)
              .flatMap(List::stream)
              .toList();
      case SWEEPS -> SweepRaces.ALL;
      case SIZES -> VectorRaces.SIZES;
      case MILLION -> VectorRaces.MILLION;
      default -> List.of();
    };
  }

  /** Returns every race once. */
  public static List<Race<?>> all() {
    return Arrays.stream(Table.values()).flatMap(table -> of(table).stream()).distinct().toList();
  }
}
