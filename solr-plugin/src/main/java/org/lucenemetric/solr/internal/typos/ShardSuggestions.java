package org.lucenemetric.solr.internal.typos;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.search.spell.SuggestWord;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.client.solrj.response.SpellCheckResponse;
import org.apache.solr.handler.component.SpellCheckMergeData;
import org.apache.solr.spelling.SpellCheckCollation;
import org.apache.solr.spelling.SpellingResult;
import org.apache.solr.spelling.Token;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.text.LevenshteinKernel;
import org.lucenemetric.search.MetricValues.Match;

/**
 * What shards say of each word, and how a coordinator makes one core's answer of it.
 *
 * <p>A shard gives its k nearest terms and all that tie with the last. The k-th nearest of all
 * shards is no further than that, so the coordinator sees every term that can win, with the counts
 * of all the shards that have it.
 */
@SuppressWarnings("deprecation") // Solr has deprecated Token, but its spellcheckers must use it
public final class ShardSuggestions {
  private static final Comparator<Match<String>> BEST_FIRST =
      Comparator.<Match<String>>comparingDouble(Match::distance)
          .thenComparingInt(term -> -term.docCount())
          .thenComparing(term -> new BytesRef(term.value()));

  // Solr adds up every mention of a word, and of a suggestion, so only the first has its count.
  private final Set<String> countedWords = new HashSet<>();
  private final Set<String> countedTerms = new HashSet<>();

  /** Starts one shard's response. */
  public ShardSuggestions() {}

  /** Adds a word and all its candidates to the shard's result. */
  public void add(SpellingResult result, Token word, int docCount, List<Match<String>> candidates) {
    result.addFrequency(word, countedWords.add(word.toString()) ? docCount : 0);
    result.add(word, List.of());
    if (docCount > 0) {
      result.add(word, word.toString(), docCount); // lets a collation keep the word
    }
    for (Match<String> term : candidates) {
      result.add(word, term.value(), countedTerms.add(term.value()) ? term.docCount() : 0);
    }
  }

  /** Returns the suggestions of all shards together, and puts their collations in order. */
  public static SpellingResult merge(SpellCheckMergeData shards, Wanted wanted) {
    SpellingResult result = new SpellingResult();
    Map<String, List<String>> choices = new HashMap<>();
    shards.origVsSuggested.forEach(
        (word, terms) -> {
          int docCount = shards.origVsFreq.getOrDefault(word, 0);
          List<Match<String>> candidates = rank(word, terms, shards);
          SpellCheckResponse.Suggestion place =
              Objects.requireNonNull(shards.origVsSuggestion.get(word));
          Token token = new Token(word, place.getStartOffset(), place.getEndOffset());
          wanted.add(result, token, docCount, candidates);
          List<String> own = new ArrayList<>(docCount > 0 ? List.of(word) : List.of());
          wanted.allowed(docCount, candidates).forEach(term -> own.add(term.value()));
          choices.put(word, own);
        });
    shards.collations.values().removeIf(collation -> !rank(collation, choices));
    return result;
  }

  private static List<Match<String>> rank(
      String word, Set<String> terms, SpellCheckMergeData shards) {
    Kernel edits = LevenshteinKernel.withSwaps(word.codePoints().toArray());
    List<Match<String>> ranked = new ArrayList<>();
    for (String term : terms) {
      BytesRef utf8 = new BytesRef(term);
      double distance = edits.distance(utf8.bytes, 0, utf8.length, Double.POSITIVE_INFINITY);
      SuggestWord summed = Objects.requireNonNull(shards.suggestedVsWord.get(term));
      ranked.add(new Match<>(term, distance, summed.freq));
    }
    ranked.sort(BEST_FIRST);
    return ranked;
  }

  /**
   * Ranks a collation, which one shard made of its own terms, by their places among all shards'.
   * Returns false if it makes a correction that is not allowed, as of a word that another shard
   * has.
   */
  private static boolean rank(SpellCheckCollation collation, Map<String, List<String>> choices) {
    int rank = 0;
    for (Map.Entry<String, List<String>> word : choices.entrySet()) {
      String correction = collation.getMisspellingsAndCorrections().get(word.getKey());
      int place = word.getValue().indexOf(correction == null ? word.getKey() : correction);
      if (place < 0 && correction != null) {
        return false;
      }
      rank += place < 0 ? word.getValue().size() : place; // to leave a word misspelt is worst
    }
    collation.setInternalRank(rank);
    return true;
  }
}
