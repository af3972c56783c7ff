package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.MetricKnnQuery;

/**
 * What a {@code topK} chooses among.
 *
 * @param key the unique key, which breaks ties
 * @param filters what a document must pass
 * @param parents the parents to count in place of documents, or null
 * @param groupBy the field whose values to count in place of documents, or null
 */
public record Choice(
    @Nullable SchemaField key,
    Set<Query> filters,
    @Nullable Parents parents,
    @Nullable String groupBy) {
  /**
   * Returns the query for the hits of a clause. With parents, it matches the nearest child of each.
   */
  Query nearest(IndexSearcher searcher, Clause<?> clause) throws IOException {
    if (parents != null) {
      return ofNearestParents((SolrIndexSearcher) searcher, clause, parents);
    }
    MetricKnnQuery nearest = clause.nearest(filter(searcher), key);
    return groupBy == null ? nearest : nearest.withGroups(groupBy);
  }

  private @Nullable Query filter(IndexSearcher searcher) throws IOException {
    if (filters.isEmpty()) {
      return null;
    }
    return searcher instanceof SolrIndexSearcher solr
        ? Filters.docSet(solr, filters).makeQuery()
        : Filters.allOf(List.copyOf(filters));
  }

  private Query ofNearestParents(SolrIndexSearcher searcher, Clause<?> clause, Parents among)
      throws IOException {
    List<Query> all = new ArrayList<>(filters);
    all.add(among.children(searcher));
    if (clause.hasMinSimilarity()) {
      all.add(Filters.uncached(clause.withinRadius())); // A parent's nearest child may not pass.
    }
    DocSet children = Filters.docSet(searcher, all);
    DocSet winners =
        Filters.matches(
            searcher, clause.nearest(children.makeQuery(), key).withParents(among.bits()));
    return clause.scoring(among.nearestChildren(searcher, winners, children, clause));
  }

  /** Runs a clause, and describes its hits so that they can be merged with others. */
  List<Candidate> candidates(SolrIndexSearcher searcher, Clause<?> clause) throws IOException {
    IndexSchema schema = searcher.getSchema();
    Keys keys = new Keys(searcher);
    DocSet hits = Filters.matches(searcher, nearest(searcher, clause));
    List<Candidate> found = new ArrayList<>();
    for (Map.Entry<Integer, Double> hit : clause.measure(searcher, hits).entrySet()) {
      int doc = hit.getKey();
      String id = keys.of(parents == null ? doc : parents.parentOf(searcher, doc));
      found.add(
          new Candidate(
              "", doc, id, schema.indexableUniqueKey(id), groupOf(searcher, doc), hit.getValue()));
    }
    return found;
  }

  /** Returns a text that stands for a hit's lowest value in the group field, on any shard. */
  private @Nullable String groupOf(SolrIndexSearcher searcher, int doc) throws IOException {
    if (groupBy == null) {
      return null;
    }
    LeafReaderContext leaf = Keys.segmentOf(searcher, doc);
    LeafReader segment = leaf.reader();
    int hit = doc - leaf.docBase;
    DocValuesType type = segment.getFieldInfos().fieldInfo(groupBy).getDocValuesType();
    if (type == DocValuesType.NUMERIC || type == DocValuesType.SORTED_NUMERIC) {
      SortedNumericDocValues numbers = DocValues.getSortedNumeric(segment, groupBy);
      return numbers.advanceExact(hit) ? Long.toString(numbers.nextValue()) : null;
    }
    SortedSetDocValues ords = DocValues.getSortedSet(segment, groupBy);
    return ords.advanceExact(hit) ? ords.lookupOrd(ords.nextOrd()).toString() : null;
  }

  /** Counts the filters, one of which may list the keys of a shard's winners. */
  long ramBytesUsed() {
    Set<Query> ofParents = parents == null ? Set.of() : parents.filters();
    return Stream.concat(filters.stream(), ofParents.stream())
        .mapToLong(Filters::ramBytesUsed)
        .sum();
  }

  @Override
  public String toString() {
    return (filters.isEmpty() ? "" : " among " + filters)
        + (parents == null ? "" : " children of " + parents.all() + parents.filters())
        + (groupBy == null ? "" : " by " + groupBy);
  }
}
