package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.DocFilter;
import org.lucenemetric.search.internal.SegmentPlan;

/** The documents that pass a kNN search's filter, listed once for each segment. Thread-safe. */
final class Passing {
  private final DocFilter filter;
  private final Map<LeafReaderContext, InSegment> listed = new ConcurrentHashMap<>();

  /** The documents of a segment that pass, deleted ones among them. */
  record InSegment(FixedBitSet bits, int count) {
    /**
     * Returns those that are also live. The result is not kept, as a reader's live documents may be
     * used only by the thread that asked for them.
     */
    Bits accepted(@Nullable Bits live) {
      return live == null ? bits : new Both(bits, live);
    }
  }

  private record Both(Bits first, Bits second) implements Bits {
    @Override
    public boolean get(int doc) {
      return first.get(doc) && second.get(doc);
    }

    @Override
    public int length() {
      return first.length();
    }
  }

  private Passing(DocFilter filter) {
    this.filter = filter;
  }

  /** Returns null if there is no filter, or if it passes everything. */
  static @Nullable Passing of(IndexSearcher searcher, @Nullable Query filter) throws IOException {
    DocFilter prepared = new DocFilter(searcher, filter);
    return prepared.passesAll() ? null : new Passing(prepared);
  }

  /**
   * Returns the passing documents if the filter's {@code cost()} is so low that the plan would
   * verify them. Otherwise it lists them for {@link #in}, and returns null.
   */
  @Nullable DocIdSetIterator ifFew(LeafReaderContext leaf, SegmentPlan plan, double limit)
      throws IOException {
    DocIdSetIterator docs = filter.docs(leaf);
    if (docs.cost() > 0 && plan.verifies(docs.cost(), limit)) {
      return docs;
    }
    list(leaf, docs);
    return null;
  }

  /**
   * Returns a segment's documents. Their count may be far below the filter's {@code cost()}, as for
   * a conjunction.
   */
  InSegment in(LeafReaderContext leaf) throws IOException {
    InSegment known = listed.get(leaf);
    return known != null ? known : list(leaf, filter.docs(leaf));
  }

  private InSegment list(LeafReaderContext leaf, DocIdSetIterator docs) throws IOException {
    FixedBitSet bits = BitSetIterator.getFixedBitSetOrNull(docs);
    if (bits == null || bits.length() != leaf.reader().maxDoc()) {
      bits = new FixedBitSet(leaf.reader().maxDoc());
      bits.or(docs);
    }
    InSegment made = new InSegment(bits, bits.cardinality());
    listed.put(leaf, made);
    return made;
  }
}
