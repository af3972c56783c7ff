package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.apache.solr.search.DocIterator;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SortedIntDocSet;

/**
 * The parents among which a {@code topK} chooses, when it counts parents and not documents.
 *
 * @param all matches every parent, as the {@code which} of {@code {!parent}} does
 * @param bits the documents of {@code all}, deleted ones included
 * @param filters what a parent must pass
 */
public record Parents(Query all, BitSetProducer bits, Set<Query> filters) {
  /** Returns a copy with one more filter. */
  public Parents and(Query filter) {
    Set<Query> more = new HashSet<>(filters);
    more.add(filter);
    return new Parents(all, bits, Set.copyOf(more));
  }

  /** Returns a filter for the children of the parents that pass. */
  Query children(SolrIndexSearcher searcher) throws IOException {
    if (filters.isEmpty()) {
      return new BooleanQuery.Builder().add(all, BooleanClause.Occur.MUST_NOT).build();
    }
    Query passing = Filters.docSet(searcher, and(all).filters).makeQuery();
    return Filters.uncached(new ToChildBlockJoinQuery(passing, bits));
  }

  /** Returns the parent of a child. */
  int parentOf(SolrIndexSearcher searcher, int child) throws IOException {
    LeafReaderContext leaf = Keys.segmentOf(searcher, child);
    return leaf.docBase + bits.getBitSet(leaf).nextSetBit(child - leaf.docBase);
  }

  /** Returns the first of the nearest children of each of some parents, among given children. */
  DocSet nearestChildren(
      SolrIndexSearcher searcher, DocSet parents, DocSet children, Clause<?> clause)
      throws IOException {
    IntStream.Builder theirs = IntStream.builder();
    for (DocIterator each = parents.iterator(); each.hasNext(); ) {
      int parent = each.nextDoc();
      LeafReaderContext leaf = Keys.segmentOf(searcher, parent);
      int first = leaf.docBase + bits.getBitSet(leaf).prevSetBit(parent - leaf.docBase - 1) + 1;
      IntStream.range(first, parent).filter(children::exists).forEach(theirs);
    }
    Map<Integer, Map.Entry<Integer, Double>> nearestByParent = new TreeMap<>();
    for (Map.Entry<Integer, Double> child :
        clause.measure(searcher, new SortedIntDocSet(theirs.build().toArray())).entrySet()) {
      nearestByParent.merge(
          parentOf(searcher, child.getKey()),
          child,
          (best, next) -> next.getValue() < best.getValue() ? next : best);
    }
    return new SortedIntDocSet(
        nearestByParent.values().stream().mapToInt(Map.Entry::getKey).toArray());
  }
}
