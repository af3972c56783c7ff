package org.lucenemetric.search.internal;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.MeasuringLoop;
import org.lucenemetric.sprawl.internal.measure.PointQueue;
import org.lucenemetric.sprawl.internal.store.ValueSource;

/**
 * Searches a segment that has no sprawl. Stock doc values are quick to read only in the order of
 * their ordinals, so it measures each distinct value once, in that order, and then finds their
 * documents. It takes a window of ordinals at a time to bound its memory.
 */
public final class Scan {
  private static final int WINDOW = 1 << 20;
  private static final int DOCS_BETWEEN_POLLS = 4096;

  private Scan() {}

  static void search(SegmentField field, Measurer measurer, HitCollector collector)
      throws IOException {
    search(field, measurer, collector, WINDOW);
  }

  /** Reports every accepted document within the limit, taking {@code window} values at a time. */
  public static void search(
      SegmentField field, Measurer measurer, HitCollector collector, int window)
      throws IOException {
    SortedSetDocValues values = field.docValues();
    long valueCount = values.getValueCount();
    double[] remoteness = new double[(int) Math.min(window, valueCount)];
    Limit limit = new Limit(collector, measurer);
    collector.poll();
    for (long first = 0; first < valueCount; first += window) {
      int size = (int) Math.min(window, valueCount - first);
      Arrays.fill(remoteness, Double.NaN);
      boolean[] found = {false};
      MeasuringLoop loop =
          new MeasuringLoop(
              measurer,
              limit,
              new Window(field, values, first),
              (slot, doc, measured) -> {
                remoteness[slot] = measured;
                found[0] = true;
              });
      for (int slot = 0; slot < size; slot++) {
        loop.add(slot, PointQueue.ANY_DOC);
      }
      loop.flush();
      if (found[0] && collector.takesPoints()) {
        reportOrds(first, size, remoteness, collector);
      } else if (found[0]) {
        report(field.docValues(), first, size, remoteness, collector);
      }
    }
  }

  /** With no sprawl to number the values as points, their ords stand in. */
  private static void reportOrds(long first, int size, double[] remoteness, HitCollector collector)
      throws IOException {
    Bits accepted = collector.accepted();
    for (int slot = 0; slot < size; slot++) {
      int ord = Math.toIntExact(first + slot);
      if (!Double.isNaN(remoteness[slot]) && (accepted == null || accepted.get(ord))) {
        collector.collect(ord, remoteness[slot]);
      }
    }
  }

  /** The values of a window, numbered from its first ordinal. */
  private record Window(SegmentField field, SortedSetDocValues values, long first)
      implements ValueSource {
    /** Doc values do not tell their longest value. This guess only sets the size of a batch. */
    @Override
    public int maxLength() {
      return 1024;
    }

    @Override
    public byte[] read(int[] slots, int count, byte[] buffer, int[] ends) throws IOException {
      byte[] bytes = buffer;
      for (int i = 0, at = 0; i < count; at = ends[i++]) {
        BytesRef value = field.untagged(values, first + slots[i]);
        ends[i] = at + value.length;
        bytes = ArrayUtil.grow(bytes, ends[i]);
        System.arraycopy(value.bytes, value.offset, bytes, at, value.length);
      }
      return bytes;
    }
  }

  // A value that was beyond the limit has NaN, which fails the comparison.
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
