package org.lucenemetric.search.internal.knn;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.BitSetProducer;
import org.jspecify.annotations.Nullable;

/**
 * Which of the documents within a kNN query's radius are wanted.
 *
 * @param tieBreak the doc-values field that decides ties for the last places, if not the doc id
 * @param parents the parents of a block join, if they are wanted in place of their children
 */
public record KnnOptions(
    int k, @Nullable Query filter, @Nullable String tieBreak, @Nullable BitSetProducer parents) {
  /** Checks k. */
  public KnnOptions {
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, but is " + k);
    }
  }
}
