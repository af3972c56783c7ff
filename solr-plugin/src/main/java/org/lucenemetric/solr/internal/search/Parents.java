package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.apache.lucene.util.BitSet;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SortedIntDocSet;
import org.lucenemetric.search.MetricDistance;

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

  /** Returns the parent of a child in a segment. */
  int parentOf(LeafReaderContext leaf, int child) throws IOException {
    return bits.getBitSet(leaf).nextSetBit(child);
  }

  /** Returns the first of the nearest children of each of some parents, among given children. */
  DocSet nearestChildren(
      SolrIndexSearcher searcher, Query parents, DocSet children, MetricDistance remoteness)
      throws IOException {
    Weight weight = searcher.createWeight(parents, ScoreMode.COMPLETE_NO_SCORES, 1);
    IntStream.Builder nearest = IntStream.builder();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Scorer scorer = weight.scorer(leaf);
      if (scorer == null) {
        continue;
      }
      BitSet all = bits.getBitSet(leaf);
      DoubleValues distances = remoteness.getValues(leaf, null);
      DocIdSetIterator hits = scorer.iterator();
      for (int parent = hits.nextDoc();
          parent != DocIdSetIterator.NO_MORE_DOCS;
          parent = hits.nextDoc()) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int child = all.prevSetBit(parent - 1) + 1; child < parent; child++) {
          if (children.exists(leaf.docBase + child)
              && distances.advanceExact(child)
              && distances.doubleValue() < least) {
            best = child;
            least = distances.doubleValue();
          }
        }
        nearest.add(leaf.docBase + best);
      }
    }
    return new SortedIntDocSet(nearest.build().toArray());
  }
}
