package org.lucenemetric.bench.rival.lucene;

import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene99.Lucene99HnswScalarQuantizedVectorsFormat;

/** The scalar-quantised HNSW that Lucene 9 writes. */
final class QuantisedFormat {
  private QuantisedFormat() {}

  static KnnVectorsFormat withDefaults() {
    return new Lucene99HnswScalarQuantizedVectorsFormat();
  }
}
