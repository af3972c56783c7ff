package org.lucenemetric.bench.harness;

import java.util.function.IntUnaryOperator;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;

/**
 * An open index.
 *
 * @param rows gives the row of each doc id, as merges reorder documents
 */
public record Index(DirectoryReader reader, IntUnaryOperator rows, Footprint footprint) {
  /** Returns a searcher with no cache and no executor. */
  public static IndexSearcher searcher(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Returns a searcher with no cache and no executor. */
  public IndexSearcher searcher() {
    return searcher(reader);
  }
}
