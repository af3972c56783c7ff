package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SolrSearcherRequirer;
import org.apache.solr.search.SortedIntDocSet;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.MetricKnnQuery;

/**
 * The k nearest documents of a {@link Choice}, to one value or to any of several.
 *
 * <p>It searches in {@link #createWeight}, since Solr rewrites nested queries without its own
 * searcher and before it looks in a cache. The marker interface keeps it out of delete-by-query,
 * which would take k from each segment.
 */
public final class TopKQuery extends Query implements SolrSearcherRequirer, Accountable {
  private final List<Clause<?>> clauses;
  private final Choice choice;

  /** The library's query for each clause, which knows when two clauses are equal. */
  private final List<MetricKnnQuery> unfiltered;

  private final RequestHits known = new RequestHits();

  /**
   * Creates the query for one or more clauses with a {@code topK}, which differ only in their
   * value.
   */
  public TopKQuery(List<Clause<?>> clauses, Choice choice) {
    this.clauses = List.copyOf(clauses);
    this.choice = choice;
    this.unfiltered = clauses.stream().map(clause -> clause.nearest(null, choice.key())).toList();
  }

  /**
   * Runs the search. A hit is among the k nearest to the value that it is nearest to, so none is
   * missed.
   */
  public List<Candidate> candidates(SolrIndexSearcher searcher) throws IOException {
    List<Candidate> winners = List.of();
    for (Clause<?> clause : clauses) {
      List<Candidate> all = new ArrayList<>(winners);
      all.addAll(choice.candidates(searcher, clause));
      winners = Candidate.winners(all, clause.k());
    }
    return winners;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Query hits = known.get(searcher);
    if (hits == null) {
      hits =
          searcher.rewrite(
              clauses.size() == 1
                  ? choice.nearest(searcher, clauses.get(0))
                  : nearestToAny((SolrIndexSearcher) searcher));
      known.keep(searcher, hits);
    }
    return hits.createWeight(searcher, scoreMode, boost);
  }

  private Query nearestToAny(SolrIndexSearcher searcher) throws IOException {
    DocSet hits =
        new SortedIntDocSet(
            candidates(searcher).stream().mapToInt(Candidate::doc).sorted().toArray());
    return Filters.bestOf(clauses.stream().map(clause -> clause.scoring(hits)).toList());
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(clauses.get(0).field().name())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public long ramBytesUsed() {
    return unfiltered.stream().mapToLong(Filters::ramBytesUsed).sum() + choice.ramBytesUsed();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TopKQuery that
        && unfiltered.equals(that.unfiltered)
        && choice.equals(that.choice);
  }

  @Override
  public int hashCode() {
    return Objects.hash(unfiltered, choice);
  }

  @Override
  public String toString(String defaultField) {
    return unfiltered.stream()
            .map(each -> each.toString(defaultField))
            .collect(Collectors.joining(" | "))
        + choice;
  }
}
