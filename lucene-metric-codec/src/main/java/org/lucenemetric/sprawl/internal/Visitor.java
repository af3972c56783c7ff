package org.lucenemetric.sprawl.internal;

import java.io.IOException;
import org.apache.lucene.internal.hppc.IntHashSet;
import org.apache.lucene.internal.hppc.IntObjectHashMap;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.store.PackedArray;
import org.lucenemetric.sprawl.internal.store.ValueArray;

/** Visits points for one search: measures them, and reports the documents of those near enough. */
final class Visitor {
  private static final int BATCH_BYTES = Integer.getInteger("batch", 8192);

  final Target target;
  final HitCollector.Goal goal;

  /** The whole file. */
  final RandomAccessInput numbers;

  private final Gauge gauge;
  private final HitCollector collector;
  private final @Nullable Bits accepted;
  private final ValueArray.Reader values;
  private final byte[] value;
  private final LongValues pointOfOrd;
  private final LongValues docs;
  private final LongValues docStarts;

  // Hash tables, so that a search clears nothing in proportion to the segment.
  private final IntObjectHashMap<double[]> foci = new IntObjectHashMap<>();
  private final IntHashSet visited = new IntHashSet();

  private byte[] run = BytesRef.EMPTY_BYTES;
  private double limit;
  private int lastWantedTie;
  private int work;

  Visitor(Sprawl sprawl, Gauge gauge, HitCollector collector) throws IOException {
    this.target = gauge.target();
    this.goal = collector.goal();
    this.gauge = gauge;
    this.collector = collector;
    this.accepted = collector.accepted();
    this.numbers = Inputs.randomAccess(sprawl.data.clone());
    this.values = sprawl.meta.points().values().open(sprawl.data);
    this.value = new byte[values.maxLength()];
    this.pointOfOrd = sprawl.meta.points().pointOfOrd().open(numbers);
    this.docs = sprawl.meta.postings().docs().open(numbers);
    PackedArray starts = sprawl.meta.postings().starts();
    this.docStarts = starts == null ? LongValues.IDENTITY : starts.open(numbers);
    readLimit();
  }

  private void readLimit() {
    limit = collector.limit();
    lastWantedTie = collector.lastWantedTie();
    if (lastWantedTie < 0) {
      limit = Math.nextDown(limit);
      lastWantedTie = Integer.MAX_VALUE;
    }
  }

  /** Returns the greatest remoteness still wanted. */
  double limit() {
    return limit;
  }

  /** Counts a small step of work. Now and then it lets the collector stop or narrow the search. */
  void step() throws IOException {
    if ((++work & 15) == 0) {
      collector.poll();
      readLimit();
    }
  }

  /** Returns whether a point is still to be visited, and has a document that may be collected. */
  boolean wants(int point) {
    if (!visited.isEmpty() && visited.contains(point)) {
      return false;
    }
    if (accepted == null) {
      return true;
    }
    for (long i = docStarts.get(point), end = docStarts.get(point + 1L); i < end; i++) {
      if (accepted.get((int) docs.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** Visits a point unless a lower bound on its remoteness shows that it can win no place. */
  void visit(int point, double bound) throws IOException {
    if (bound < limit || (bound == limit && docs.get(docStarts.get(point)) <= lastWantedTie)) {
      visit(point);
    }
  }

  private void visit(int point) throws IOException {
    step();
    if (wants(point)) {
      offer(point, value, 0, values.read(point, value, 0));
    }
  }

  /** Visits a run of points, reading many values at a time if they are equally long. */
  void visitAll(int first, int count) throws IOException {
    int length = values.maxLength();
    int batch = values.hasOneLength() && accepted == null ? BATCH_BYTES / Math.max(1, length) : 0;
    if (batch < 2) {
      for (int point = first; point < first + count; point++) {
        visit(point);
      }
      return;
    }
    run = ArrayUtil.growNoCopy(run, Math.min(batch, count) * length);
    for (int from = first; from < first + count; from += batch) {
      int size = Math.min(batch, first + count - from);
      values.readRun(from, size, run);
      for (int i = 0; i < size; i++) {
        step();
        if (wants(from + i)) {
          offer(from + i, run, i * length, length);
        }
      }
    }
  }

  /** The distance call stops early past the limit. */
  private void offer(int point, byte[] bytes, int offset, int length) throws IOException {
    double remoteness = gauge.remoteness(bytes, offset, length, limit);
    if (remoteness <= limit) {
      report(point, remoteness);
    }
  }

  /** Visits a point that other roots also lead to. */
  void visitOnce(int point) throws IOException {
    visit(point);
    visited.add(point);
  }

  /** Visits a point, and returns its exact distance from each of the target's foci. */
  double[] measure(int point) throws IOException {
    step();
    double[] distances = new double[target.foci().size()];
    gauge.measure(value, 0, values.read(point, value, 0), distances);
    double remoteness = target.remoteness(distances);
    if (visited.add(point) && remoteness <= limit) {
      report(point, remoteness);
    }
    return distances;
  }

  /** As {@link #measure}, for a region's focus or a pivot, which is measured only once. */
  double[] measureFocus(int ord) throws IOException {
    double[] distances = foci.get(ord);
    if (distances == null) {
      distances = measure((int) pointOfOrd.get(ord));
      foci.put(ord, distances);
    }
    return distances;
  }

  boolean hasMeasuredFocus(int ord) {
    return foci.containsKey(ord);
  }

  /** Reports a run of points that are known to be within the limit, with no distance call. */
  void reportAll(int first, int count) throws IOException {
    collect(first, first + count, Double.NaN);
  }

  private void report(int point, double remoteness) throws IOException {
    collect(point, point + 1, remoteness);
    readLimit();
  }

  private void collect(int from, int to, double remoteness) throws IOException {
    for (long i = docStarts.get(from), end = docStarts.get(to); i < end; i++) {
      int doc = (int) docs.get(i);
      if (accepted == null || accepted.get(doc)) {
        collector.collect(doc, remoteness);
      }
      if ((i & 1023) == 0) {
        collector.poll();
      }
    }
  }
}
