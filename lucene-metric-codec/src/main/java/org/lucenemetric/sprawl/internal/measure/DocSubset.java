package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;

/**
 * Documents whose points are found through their doc values.
 *
 * @param docs the documents, whose {@code cost()} is about their number
 * @param ords the field's doc values, not yet moved
 */
public record DocSubset(DocIdSetIterator docs, SortedSetDocValues ords) implements Subset {
  /** How many points are looked up before any is used, so that their cache misses overlap. */
  private static final int BATCH = 64;

  @Override
  public long size() {
    return docs.cost();
  }

  @Override
  public void addTo(PointQueue queue, LongValues pointOfOrd, @Nullable Bits accepted)
      throws IOException {
    int[] owners = new int[BATCH];
    int[] values = new int[BATCH];
    int size = 0;
    for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
      if ((accepted == null || accepted.get(doc)) && ords.advanceExact(doc)) {
        for (int left = ords.docValueCount(); left > 0; left--) {
          owners[size] = doc;
          values[size] = (int) ords.nextOrd();
          if (++size == BATCH) {
            drain(owners, values, size, pointOfOrd, queue);
            size = 0;
          }
        }
      }
    }
    drain(owners, values, size, pointOfOrd, queue);
    queue.flush();
  }

  /** Replaces each ord in {@code values} by its point, and then adds the points to the queue. */
  private static void drain(
      int[] owners, int[] values, int size, LongValues pointOfOrd, PointQueue queue)
      throws IOException {
    for (int i = 0; i < size; i++) {
      values[i] = (int) pointOfOrd.get(values[i]);
    }
    for (int i = 0; i < size; i++) {
      queue.add(values[i], owners[i]);
    }
  }
}
