package org.lucenemetric.bench.rival.lucene;

import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104HnswScalarQuantizedVectorsFormat;

/** The scalar-quantised HNSW that Lucene 10 writes. */
final class QuantisedFormat {
  private QuantisedFormat() {}

  static KnnVectorsFormat withDefaults() {
    return new Lucene104HnswScalarQuantizedVectorsFormat();
  }
}
