package org.lucenemetric.search.internal.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.DocFilter;

/**
 * A segment, and those of its documents that count.
 *
 * @param accepted the live documents that pass the filter; null if all documents count
 */
record Segment(LeafReader reader, @Nullable Bits accepted) {
  /**
   * Returns the segments in which the filter matches anything. The largest comes first, as it is
   * the likeliest to shrink a search's limit.
   */
  static List<Segment> of(IndexSearcher searcher, @Nullable Query filter) throws IOException {
    DocFilter passing = new DocFilter(searcher, filter);
    List<Segment> segments = new ArrayList<>();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      LeafReader reader = leaf.reader();
      DocIdSetIterator docs = passing.docs(leaf);
      if (passing.passesAll()) {
        segments.add(new Segment(reader, reader.getLiveDocs()));
      } else if (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        segments.add(new Segment(reader, liveAmong(docs, reader)));
      }
    }
    segments.sort(Comparator.comparingInt(segment -> -segment.reader.maxDoc()));
    return segments;
  }

  /** Returns the live ones among the document that an iterator is on and those after it. */
  private static Bits liveAmong(DocIdSetIterator docs, LeafReader reader) throws IOException {
    Bits live = reader.getLiveDocs();
    FixedBitSet bits = new FixedBitSet(reader.maxDoc());
    for (int doc = docs.docID(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
      if (live == null || live.get(doc)) {
        bits.set(doc);
      }
    }
    return bits;
  }

  /** Returns how many of the documents that count have the term that an enumeration is at. */
  int count(TermsEnum term) throws IOException {
    if (accepted == null) {
      return term.docFreq();
    }
    int count = 0;
    PostingsEnum docs = term.postings(null, PostingsEnum.NONE);
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      count += accepted.get(docs.docID()) ? 1 : 0;
    }
    return count;
  }
}
