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
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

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
    Weight weight =
        filter == null
            ? null
            : searcher.createWeight(searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1);
    List<Segment> segments = new ArrayList<>();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      LeafReader reader = leaf.reader();
      Scorer passing = weight == null ? null : weight.scorer(leaf);
      if (weight == null) {
        segments.add(new Segment(reader, reader.getLiveDocs()));
      } else if (passing != null) {
        segments.add(new Segment(reader, liveAmong(passing.iterator(), reader)));
      }
    }
    segments.sort(Comparator.comparingInt(segment -> -segment.reader.maxDoc()));
    return segments;
  }

  private static Bits liveAmong(DocIdSetIterator docs, LeafReader reader) throws IOException {
    Bits live = reader.getLiveDocs();
    FixedBitSet bits = new FixedBitSet(reader.maxDoc());
    for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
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
