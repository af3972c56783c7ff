package org.lucenemetric.bench.rival.lucene;

import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;

/**
 * Lucene's approximate search for vectors, with its default graph of 16 links and a beam of 100.
 */
public final class Hnsw {
  private static final String FIELD = "rival";

  private Hnsw() {}

  /** Returns the graph over the vectors as they are. */
  public static Schema<float[]> floats(VectorSimilarityFunction similarity) {
    return Schema.of("HNSW", vector -> new KnnFloatVectorField(FIELD, vector, similarity));
  }

  /** Returns the search that keeps the best k of some candidates that pass a filter, if any. */
  public static Finder<float[]> nearest(
      IndexSearcher searcher, int k, int candidates, @Nullable Query filter) {
    return query ->
        Hits.of(searcher.search(new KnnFloatVectorQuery(FIELD, query, candidates, filter), k));
  }
}
