package org.lucenemetric.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A job that the chart shows, with how it went against each rival in any section.
 *
 * @param standings at least one
 */
record Highlight(Choice choice, List<Standing> standings) {
  private static final String TEXT = "Text";
  private static final String BITS = "Hashes, molecules and sets";
  private static final String EMBEDDINGS = "Sentence embeddings";
  private static final String PLACES = "Places";

  /**
   * The jobs are fixed, however they go. Lucene 10 makes HNSW much faster, so a race against HNSW
   * is shown on both lines or on neither.
   */
  private static final List<Choice> CHOICES =
      List.of(
          new Choice(TEXT, "Texts with a word within 2 edits, by BM25", "typos-r2", 9, true),
          new Choice(TEXT, "All words within 2 edits", "words-r2", 9, true),
          new Choice(TEXT, "The 10 nearest words", "words-k10", 9, true),
          new Choice(TEXT, "The 10 nearest titles, in a batch", "titles-batch", 9, false),
          new Choice(TEXT, "The 10 nearest names, by your own distance", "vowels-k10", 9, true),
          new Choice(TEXT, "All pairs of records within 30 edits", "people-pairs", 9, true),
          new Choice(BITS, "All 256-bit hashes within 31 bits", "long-hashes-r31", 9, true),
          new Choice(
              BITS, "The 10 nearest random hashes, in a batch", "long-hashes-batch", 9, false),
          new Choice(BITS, "The 10 most similar molecules", "molecules-k10", 9, true),
          new Choice(BITS, "All sets of words at similarity 0.5", "word-sets-s0.5", 9, false),
          new Choice(EMBEDDINGS, "The 10 nearest embeddings", "glosses-k10", 9, true),
          new Choice(
              EMBEDDINGS, "The 10 nearest embeddings, on Lucene 10", "glosses-k10", 10, true),
          new Choice(
              EMBEDDINGS, "The 10 nearest embeddings, in a batch", "glosses-batch", 9, false),
          new Choice(
              EMBEDDINGS, "All pairs of embeddings at cosine 0.9", "glosses-pairs", 9, false),
          new Choice(PLACES, "The 10 nearest cities", "cities-k10", 9, true),
          new Choice(PLACES, "All pairs of cities within 5 km", "cities-pairs", 9, true));

  /**
   * A race that is chosen for the chart.
   *
   * @param group the kind of data
   * @param lucene the major version that it ran on
   * @param headline whether the README shows it too
   */
  record Choice(String group, String title, String race, int lucene, boolean headline) {}

  /** Returns those of the chosen jobs that were measured, in their fixed order. */
  static List<Highlight> among(List<Standing> all) {
    List<Highlight> measured = new ArrayList<>();
    for (Choice choice : CHOICES) {
      List<Standing> standings =
          all.stream()
              .filter(each -> each.race().equals(choice.race) && each.lucene() == choice.lucene)
              .toList();
      if (!standings.isEmpty()) {
        measured.add(new Highlight(choice, standings));
      }
    }
    return measured;
  }

  /** Returns the standing against the rival of a kind that did best. */
  Optional<Standing> against(Standing.Kind kind) {
    return standings.stream()
        .filter(each -> each.kind() == kind)
        .min(Comparator.comparingDouble(Standing::timesFaster));
  }

  String documents() {
    return Units.number(standings.get(0).documents());
  }

  String time() {
    return Units.time(standings.get(0).nanos());
  }

  Row headlineRow() {
    return Row.in(Table.HEADLINE)
        .with("Search", choice.title)
        .with("Documents", documents())
        .with("Our time", time())
        .with("Against Lucene", cell(Standing.Kind.LUCENE))
        .with("Against the best specialist", cell(Standing.Kind.SPECIALIST));
  }

  private String cell(Standing.Kind kind) {
    return against(kind).map(Standing::cell).orElse("-");
  }
}
