package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SolrSearcherRequirer;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.MetricKnnQuery;

/**
 * The k nearest documents among those that pass some filters, which come from the filter cache.
 * With {@link Parents}, it is the nearest child of each of the k nearest parents.
 *
 * <p>It searches in {@link #createWeight}, since Solr rewrites nested queries without its own
 * searcher and before it looks in a cache. The marker interface keeps it out of delete-by-query,
 * which would take k from each segment.
 */
public final class TopKQuery extends Query implements SolrSearcherRequirer, Accountable {
  private final Clause<?> clause;
  private final @Nullable SchemaField tieBreak;
  private final Set<Query> filters;
  private final @Nullable Parents parents;
  private final MetricKnnQuery unfiltered;
  private final RequestHits known = new RequestHits();

  /** Creates the query for a clause that has a {@code topK}. */
  public TopKQuery(
      Clause<?> clause,
      @Nullable SchemaField tieBreak,
      List<Query> filters,
      @Nullable Parents parents) {
    this.clause = clause;
    this.tieBreak = tieBreak;
    this.filters = Set.copyOf(filters);
    this.parents = parents;
    this.unfiltered = clause.nearest(null, tieBreak);
  }

  Clause<?> clause() {
    return clause;
  }

  /** Returns the document in a segment whose key stands for a hit: its parent, or itself. */
  int counted(LeafReaderContext leaf, int hit) throws IOException {
    return parents == null ? hit : parents.parentOf(leaf, hit);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Query hits = known.get(searcher);
    if (hits == null) {
      hits = searcher.rewrite(filtered(searcher));
      known.keep(searcher, hits);
    }
    return hits.createWeight(searcher, scoreMode, boost);
  }

  private Query filtered(IndexSearcher searcher) throws IOException {
    if (parents != null) {
      return ofNearestParents((SolrIndexSearcher) searcher, parents);
    }
    if (filters.isEmpty()) {
      return unfiltered;
    }
    List<Query> all = List.copyOf(filters);
    return clause.nearest(
        searcher instanceof SolrIndexSearcher solr
            ? Filters.docSet(solr, all).makeQuery()
            : Filters.allOf(all),
        tieBreak);
  }

  private Query ofNearestParents(SolrIndexSearcher searcher, Parents among) throws IOException {
    List<Query> all = new ArrayList<>(filters);
    all.add(among.children(searcher));
    if (clause.hasMinSimilarity()) {
      all.add(Filters.uncached(clause.withinRadius())); // A parent's nearest child may not pass.
    }
    DocSet children = Filters.docSet(searcher, all);
    Query winners =
        searcher.rewrite(clause.nearest(children.makeQuery(), tieBreak).withParents(among.bits()));
    DocSet hits = among.nearestChildren(searcher, winners, children, clause.remoteness());
    return clause.nearest(hits.makeQuery(), null); // There are at most k, so this only scores them.
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(unfiltered.getField())) {
      visitor.visitLeaf(this);
    }
  }

  /** Counts the filters, one of which may list the keys of a shard's winners. */
  @Override
  public long ramBytesUsed() {
    Set<Query> ofParents = parents == null ? Set.of() : parents.filters();
    return Filters.ramBytesUsed(unfiltered)
        + Stream.concat(filters.stream(), ofParents.stream())
            .mapToLong(Filters::ramBytesUsed)
            .sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TopKQuery that
        && unfiltered.equals(that.unfiltered)
        && filters.equals(that.filters)
        && Objects.equals(parents, that.parents);
  }

  @Override
  public int hashCode() {
    return Objects.hash(unfiltered, filters, parents);
  }

  @Override
  public String toString(String defaultField) {
    return unfiltered.toString(defaultField)
        + (filters.isEmpty() ? "" : " among " + filters)
        + (parents == null ? "" : " children of " + parents.all() + parents.filters());
  }
}
