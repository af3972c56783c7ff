package org.lucenemetric.search.internal.knn;

import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.Bits;

/** Groups the documents of each block of a block join, and lets the parent stand for them. */
public record ParentGrouping(BitSetProducer parents) implements Grouping {
  @Override
  public Groups start() {
    return leaf -> {
      BitSet parentDocs = parents.getBitSet(leaf);
      Bits live = leaf.reader().getLiveDocs();
      if (parentDocs == null) {
        return null;
      }
      return (doc, remoteness, nearest) -> {
        int parent =
            doc < parentDocs.length() ? parentDocs.nextSetBit(doc) : DocIdSetIterator.NO_MORE_DOCS;
        if (parent != DocIdSetIterator.NO_MORE_DOCS && (live == null || live.get(parent))) {
          nearest.offer(leaf.docBase + parent, leaf.docBase + parent, remoteness);
        }
      };
    };
  }

  @Override
  public String toString() {
    return "parents=" + parents;
  }
}
