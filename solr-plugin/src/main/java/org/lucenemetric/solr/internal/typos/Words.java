package org.lucenemetric.solr.internal.typos;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.solr.request.SolrQueryRequest;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.MetricFuzzyQuery;
import org.lucenemetric.search.SearchStats;
import org.lucenemetric.solr.internal.search.CoreWork;
import org.lucenemetric.solr.internal.search.WorkReport;

/**
 * The parts of a parsed query that stand for words, and what each becomes if it may be misspelt.
 */
final class Words {
  /** The share of Lucene's limit on clauses that words may take. Boosts and phrases need some. */
  private static final double SHARE_OF_CLAUSES = 0.75;

  private static final int MAX_PREFIX_EDITS = LevenshteinAutomata.MAXIMUM_SUPPORTED_DISTANCE;

  private final ToIntFunction<String> editsFor;
  private final SolrQueryRequest request;

  /** The terms of each part: one, or several synonyms. Equal parts may differ in being quoted. */
  private final IdentityHashMap<Query, List<Term>> parts = new IdentityHashMap<>();

  /** For each field, the part that stands for the unfinished word. */
  private final Map<String, Query> unfinished = new HashMap<>();

  Words(ToIntFunction<String> editsFor, SolrQueryRequest request) {
    this.editsFor = editsFor;
    this.request = request;
  }

  /**
   * Notes a part: a {@link MetricFuzzyQuery} if the user gave its edits, or else an exact query.
   */
  void add(Query part, List<Term> terms) {
    parts.put(part, terms);
  }

  /** Marks a noted part as unfinished, in the place of any earlier one of its field. */
  void markUnfinished(String field, Query part) {
    unfinished.put(field, part);
  }

  /** Returns a query with its noted parts widened, and forgets them. */
  @Nullable Query widen(@Nullable Query parsed) {
    int terms = Math.max(1, parts.values().stream().mapToInt(List::size).sum());
    // Each term takes two clauses for itself, and one for each near term that it expands to.
    int affordable = (int) (SHARE_OF_CLAUSES * IndexSearcher.getMaxClauseCount() / terms) - 2;
    int expansions = Math.max(1, Math.min(FuzzyQuery.defaultMaxExpansions, affordable));
    Query widened = parsed == null ? null : widen(parsed, expansions);
    parts.clear();
    unfinished.clear();
    return widened;
  }

  private Query widen(Query query, int expansions) {
    List<Term> terms = parts.get(query);
    if (terms != null) {
      return widenWord(query, terms, expansions);
    } else if (query instanceof BooleanQuery bool) {
      BooleanQuery.Builder widened = new BooleanQuery.Builder();
      for (BooleanClause clause : bool) {
        Query part = clause.getQuery();
        widened.add(clause.isProhibited() ? part : widen(part, expansions), clause.getOccur());
      }
      return widened.setMinimumNumberShouldMatch(bool.getMinimumNumberShouldMatch()).build();
    } else if (query instanceof DisjunctionMaxQuery best) {
      return new DisjunctionMaxQuery(
          best.getDisjuncts().stream().map(part -> widen(part, expansions)).toList(),
          best.getTieBreakerMultiplier());
    } else if (query instanceof BoostQuery boosted) {
      return new BoostQuery(widen(boosted.getQuery(), expansions), boosted.getBoost());
    } else if (query instanceof ConstantScoreQuery constant) {
      return new ConstantScoreQuery(widen(constant.getQuery(), expansions));
    }
    return query;
  }

  /**
   * The exact word matches all three clauses, and so scores about twice what a misspelt one can,
   * and 1 more. The fuzzy clause alone favours it too little where shards have different
   * statistics.
   */
  @SuppressWarnings("ReferenceEquality") // the same word may also come earlier in the query
  private Query widenWord(Query part, List<Term> terms, int expansions) {
    List<Query> near = new ArrayList<>();
    for (Term term : terms) {
      int edits =
          part instanceof MetricFuzzyQuery given
              ? given.getMaxEdits()
              : editsFor.applyAsInt(term.text());
      boolean isUnfinished = unfinished.get(term.field()) == part;
      if (isUnfinished) {
        near.add(counted(MetricFuzzyQuery.prefix(term, Math.min(edits, MAX_PREFIX_EDITS))));
      }
      if (edits > (isUnfinished ? MAX_PREFIX_EDITS : 0)) {
        near.add(counted(new MetricFuzzyQuery(term, edits, 0, expansions, true)));
      }
    }
    Query exact = part instanceof MetricFuzzyQuery ? new TermQuery(terms.get(0)) : part;
    if (near.isEmpty()) {
      return exact;
    }
    Query misspelt = near.size() == 1 ? near.get(0) : new DisjunctionMaxQuery(near, 0);
    return new BooleanQuery.Builder()
        .add(exact, BooleanClause.Occur.SHOULD)
        .add(new ConstantScoreQuery(exact), BooleanClause.Occur.SHOULD)
        .add(misspelt, BooleanClause.Occur.SHOULD)
        .build();
  }

  private Query counted(MetricFuzzyQuery query) {
    CoreWork total = CoreWork.of(request.getCore());
    total.countSearch(request);
    SearchStats own = WorkReport.statsFor(request, query.getField());
    return query.withStats(own == null ? total.stats() : own);
  }
}
