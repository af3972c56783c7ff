package org.lucenemetric.search.internal.knn;

import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * Which of the documents within a kNN query's radius are wanted.
 *
 * @param tieBreak the doc-values field that decides ties for the last places, if not the doc id
 * @param grouping which documents compete as one
 */
public record KnnOptions(
    int k, @Nullable Query filter, @Nullable String tieBreak, Grouping grouping) {
  /** Checks k. */
  public KnnOptions {
    checkK(k);
  }

  /** Returns k, if it is valid. */
  public static int checkK(int k) {
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, but is " + k);
    }
    return k;
  }
}
