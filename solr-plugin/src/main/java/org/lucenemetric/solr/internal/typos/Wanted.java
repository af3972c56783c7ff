package org.lucenemetric.solr.internal.typos;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.spell.SuggestMode;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.params.SpellingParams;
import org.apache.solr.spelling.SpellingResult;
import org.apache.solr.spelling.Token;
import org.lucenemetric.search.MetricValues;
import org.lucenemetric.search.MetricValues.Match;

/**
 * Which suggestions a request wants, on one core or on a coordinator alike.
 *
 * @param mode whether a word that documents have gets none, any, or only commoner ones
 * @param count the most suggestions for a word
 * @param countIfKnown the same for a word that documents have; 0 to use {@code count}
 */
@SuppressWarnings("deprecation") // Solr has deprecated Token, but its spellcheckers must use it
public record Wanted(SuggestMode mode, int count, int countIfKnown) {
  /** Reads a request as Solr's component does. */
  public static Wanted of(SolrParams params, int count) {
    int countIfKnown = params.getInt(SpellingParams.SPELLCHECK_ALTERNATIVE_TERM_COUNT, 0);
    SuggestMode mode =
        params.getBool(SpellingParams.SPELLCHECK_ONLY_MORE_POPULAR, false)
            ? SuggestMode.SUGGEST_MORE_POPULAR
            : countIfKnown > 0 ? SuggestMode.SUGGEST_ALWAYS : SuggestMode.SUGGEST_WHEN_NOT_IN_INDEX;
    return new Wanted(mode, count, countIfKnown);
  }

  /**
   * Returns the terms of one core that could be suggested, best first.
   *
   * @param docCount the number of documents that have the word itself
   * @param withTies whether to add all that are as near as the last, since the other shards'
   *     documents could put any of those first
   */
  public List<Match<String>> candidates(
      IndexSearcher searcher, Term word, int docCount, int maxEdits, boolean withTies)
      throws IOException {
    if (docCount > 0 && mode == SuggestMode.SUGGEST_WHEN_NOT_IN_INDEX) {
      return List.of();
    }
    int edits = maxEdits;
    // Any number of near terms may be rarer than the word, so no k would be enough for that mode.
    if (mode != SuggestMode.SUGGEST_MORE_POPULAR) {
      long most = Math.max(1, Math.max(count, countIfKnown));
      int k = (int) Math.min(Integer.MAX_VALUE, docCount > 0 ? most + 1 : most);
      List<Match<String>> nearest = MetricValues.nearest(searcher, word, k, maxEdits, null);
      if (!withTies || nearest.size() < k) {
        return others(nearest);
      }
      edits = (int) nearest.get(k - 1).distance();
    }
    return others(MetricValues.nearest(searcher, word, Integer.MAX_VALUE, edits, null));
  }

  private static List<Match<String>> others(List<Match<String>> terms) {
    return terms.stream().filter(term -> term.distance() > 0).toList();
  }

  /** Returns those of the candidates that may be suggested for a word of so many documents. */
  List<Match<String>> allowed(int docCount, List<Match<String>> candidates) {
    return switch (mode) {
      case SUGGEST_ALWAYS -> candidates;
      case SUGGEST_WHEN_NOT_IN_INDEX -> docCount > 0 ? List.of() : candidates;
      case SUGGEST_MORE_POPULAR ->
          candidates.stream().filter(term -> term.docCount() > docCount).toList();
    };
  }

  /** Adds the suggestions for a word to a result, given the candidates with the best first. */
  public void add(SpellingResult result, Token word, int docCount, List<Match<String>> candidates) {
    result.addFrequency(word, docCount);
    boolean mayStay = docCount > 0 && countIfKnown > 0;
    if (mayStay) {
      result.add(word, word.toString(), docCount); // for collations; Solr does not show it
    } else if (docCount == 0) {
      result.add(word, List.of());
    }
    allowed(docCount, candidates).stream()
        .limit(Math.max(0, mayStay ? countIfKnown : count))
        .forEach(term -> result.add(word, term.value(), term.docCount()));
  }
}
