package org.lucenemetric.sprawl.internal;

import java.io.IOException;
import org.apache.lucene.internal.hppc.IntHashSet;
import org.apache.lucene.internal.hppc.IntObjectHashMap;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.store.PackedArray;
import org.lucenemetric.sprawl.internal.store.ValueArray;

/** Visits points for one search: measures them, and reports the documents of those near enough. */
final class Visitor {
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

  private double limit;
  private int work;

  Visitor(Sprawl sprawl, Gauge gauge, HitCollector collector) throws IOException {
    this.target = gauge.target();
    this.goal = collector.goal();
    this.gauge = gauge;
    this.collector = collector;
    this.accepted = collector.accepted();
    this.numbers = sprawl.data.randomAccessSlice(0, sprawl.data.length());
    this.values = sprawl.meta.points().values().open(sprawl.data);
    this.value = new byte[values.maxLength()];
    this.pointOfOrd = sprawl.meta.points().pointOfOrd().open(numbers);
    this.docs = sprawl.meta.postings().docs().open(numbers);
    PackedArray starts = sprawl.meta.postings().starts();
    this.docStarts = starts == null ? LongValues.IDENTITY : starts.open(numbers);
    this.limit = collector.limit();
  }

  /** Returns the greatest remoteness still wanted. */
  double limit() {
    return limit;
  }

  /** Counts a small step of work. Now and then it lets the collector stop or narrow the search. */
  void step() throws IOException {
    if ((++work & 15) == 0) {
      collector.poll();
      limit = collector.limit();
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

  /** Visits a point that no other path leads to. The distance call stops early past the limit. */
  void visit(int point) throws IOException {
    step();
    if (wants(point)) {
      double remoteness = gauge.remoteness(value, 0, values.read(point, value, 0), limit);
      if (remoteness <= limit) {
        report(point, remoteness);
      }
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
    limit = collector.limit();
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
