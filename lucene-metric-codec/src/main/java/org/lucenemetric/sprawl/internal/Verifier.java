package org.lucenemetric.sprawl.internal;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.lucenemetric.sprawl.internal.store.ValueArray;

/**
 * Measures the values of given documents, with no walk.
 *
 * <p>From a document to its ord, its point, its offset and its bytes are four cache misses, each
 * waiting for the last. Taking each step for a batch of documents lets those misses overlap.
 */
final class Verifier {
  private static final int MAX_BATCH = 64;
  private static final int BATCH_BYTES = 2048;

  private final Gauge gauge;
  private final HitCollector collector;
  private final LongValues pointOfOrd;
  private final ValueArray.Reader values;
  private final int[] docs;
  private final long[] points;
  private final int[] ends;
  private final byte[] bytes;
  private int size;

  Verifier(Sprawl sprawl, Gauge gauge, HitCollector collector) throws IOException {
    this.gauge = gauge;
    this.collector = collector;
    this.pointOfOrd =
        sprawl
            .meta
            .points()
            .pointOfOrd()
            .open(sprawl.data.randomAccessSlice(0, sprawl.data.length()));
    this.values = sprawl.meta.points().values().open(sprawl.data);
    int batch = Math.min(MAX_BATCH, 1 + BATCH_BYTES / (1 + values.maxLength()));
    this.docs = new int[batch];
    this.points = new long[batch];
    this.ends = new int[batch];
    this.bytes = new byte[batch * values.maxLength()];
  }

  void run(DocIdSetIterator candidates, SortedSetDocValues ords) throws IOException {
    Bits accepted = collector.accepted();
    for (int doc = candidates.nextDoc(); doc != NO_MORE_DOCS; doc = candidates.nextDoc()) {
      if ((accepted == null || accepted.get(doc)) && ords.advanceExact(doc)) {
        for (int left = ords.docValueCount(); left > 0; left--) {
          docs[size] = doc;
          points[size] = ords.nextOrd();
          if (++size == docs.length) {
            measureBatch();
          }
        }
      }
    }
    measureBatch();
  }

  private void measureBatch() throws IOException {
    collector.poll();
    for (int i = 0; i < size; i++) {
      points[i] = pointOfOrd.get(points[i]);
    }
    values.readEach(points, size, bytes, ends);
    for (int i = 0, from = 0; i < size; from = ends[i++]) {
      double limit = collector.limit();
      if (docs[i] > collector.lastWantedTie() && limit > 0) {
        limit = Math.nextDown(limit);
      }
      double remoteness = gauge.remoteness(bytes, from, ends[i] - from, limit);
      if (remoteness <= limit) {
        collector.collect(docs[i], remoteness);
      }
    }
    size = 0;
  }
}
