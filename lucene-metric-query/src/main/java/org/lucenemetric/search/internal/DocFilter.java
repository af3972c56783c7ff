package org.lucenemetric.search.internal;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** A search's filter, ready to give the documents that pass it in each segment. Thread-safe. */
public final class DocFilter {
  /** Null if every document passes. */
  private final @Nullable Weight weight;

  /** Prepares a filter; null stands for one that passes every document. */
  public DocFilter(IndexSearcher searcher, @Nullable Query filter) throws IOException {
    Query rewritten = filter == null ? null : searcher.rewrite(filter);
    this.weight =
        rewritten == null || rewritten instanceof MatchAllDocsQuery
            ? null
            : searcher.createWeight(rewritten, ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  /** Returns whether every document is known to pass. */
  public boolean passesAll() {
    return weight == null;
  }

  /** Returns the documents of a segment that pass, deleted ones among them. */
  public DocIdSetIterator docs(LeafReaderContext leaf) throws IOException {
    if (weight == null) {
      return DocIdSetIterator.all(leaf.reader().maxDoc());
    }
    Scorer scorer = weight.scorer(leaf);
    return scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
  }
}
