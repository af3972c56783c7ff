package org.lucenemetric.sprawl.internal.walk;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.store.ValueBatch;

/**
 * Measures the values of given documents, with no walk. It takes each step from a document to its
 * ord, its point and its value for a batch of documents, so that the cache misses overlap.
 */
public final class Verifier {
  private static final int BATCH_BYTES = 1 << 11;

  private final Measurer measurer;
  private final HitCollector collector;
  private final LongValues pointOfOrd;
  private final ValueBatch values;
  private final int[] docs;
  private final long[] ords;
  private int size;

  public Verifier(Sprawl sprawl, Measurer measurer, HitCollector collector) throws IOException {
    this.measurer = measurer;
    this.collector = collector;
    IndexInput data = sprawl.data.clone();
    this.pointOfOrd = sprawl.meta.points().pointOfOrd().open(Inputs.randomAccess(data));
    this.values = new ValueBatch(sprawl.meta.points().values().open(data), BATCH_BYTES);
    this.docs = new int[values.capacity()];
    this.ords = new long[values.capacity()];
  }

  public void run(DocIdSetIterator candidates, SortedSetDocValues docValues) throws IOException {
    Bits accepted = collector.accepted();
    for (int doc = candidates.nextDoc(); doc != NO_MORE_DOCS; doc = candidates.nextDoc()) {
      if ((accepted == null || accepted.get(doc)) && docValues.advanceExact(doc)) {
        for (int left = docValues.docValueCount(); left > 0; left--) {
          docs[size] = doc;
          ords[size] = docValues.nextOrd();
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
      values.add((int) pointOfOrd.get(ords[i]));
    }
    values.read();
    for (int i = 0; i < size; i++) {
      double limit = collector.limit();
      if (docs[i] > collector.lastWantedTie() && limit > 0) {
        limit = Math.nextDown(limit);
      }
      double remoteness =
          measurer.remoteness(values.bytes(), values.offset(i), values.length(i), limit);
      if (remoteness <= limit) {
        collector.collect(docs[i], remoteness);
      }
    }
    size = 0;
  }
}
