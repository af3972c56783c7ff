package org.lucenemetric.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;

/**
 * Searches a segment that has no sprawl. Stock doc values are quick to read only in the order of
 * their ordinals, so it measures each distinct value once, in that order, and then finds their
 * documents. It takes a window of ordinals at a time to bound its memory.
 */
final class Scan {
  private static final int WINDOW = 1 << 20;
  private static final int DOCS_BETWEEN_POLLS = 4096;

  private Scan() {}

  static void search(SegmentField field, Measurer measurer, HitCollector collector)
      throws IOException {
    search(field, measurer, collector, WINDOW);
  }

  static void search(SegmentField field, Measurer measurer, HitCollector collector, int window)
      throws IOException {
    SortedSetDocValues values = field.docValues();
    long valueCount = values.getValueCount();
    double[] remoteness = new double[(int) Math.min(window, valueCount)];
    for (long first = 0; first < valueCount; first += window) {
      int size = (int) Math.min(window, valueCount - first);
      boolean found = false;
      for (int i = 0; i < size; i++) {
        if (i % Segment.POLL_INTERVAL == 0) {
          collector.poll();
        }
        BytesRef value = field.untagged(values, first + i);
        double limit = collector.limit();
        remoteness[i] = measurer.remoteness(value.bytes, value.offset, value.length, limit);
        found |= remoteness[i] <= limit;
      }
      if (found) {
        report(field.docValues(), first, size, remoteness, collector);
      }
    }
  }

  // A figure that is inexact was above the limit when it was measured, and limits never grow.
  private static void report(
      SortedSetDocValues values, long first, int size, double[] remoteness, HitCollector collector)
      throws IOException {
    Bits accepted = collector.accepted();
    int seen = 0;
    for (int doc = values.nextDoc(); doc != NO_MORE_DOCS; doc = values.nextDoc()) {
      if (++seen % DOCS_BETWEEN_POLLS == 0) {
        collector.poll();
      }
      if (accepted != null && !accepted.get(doc)) {
        continue;
      }
      for (int left = values.docValueCount(); left > 0; left--) {
        long slot = values.nextOrd() - first;
        if (slot >= 0 && slot < size && remoteness[(int) slot] <= collector.limit()) {
          collector.collect(doc, remoteness[(int) slot]);
        }
      }
    }
  }
}
