package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import org.apache.lucene.internal.hppc.IntHashSet;
import org.apache.lucene.internal.hppc.IntObjectHashMap;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.store.PackedArray;
import org.lucenemetric.sprawl.internal.store.ValueBatch;

/** Visits points for one search: measures them, and reports the documents of those near enough. */
public final class Visitor {
  /** Enough for a pass over whole buckets to copy at full speed. */
  private static final int BATCH_BYTES = 1 << 14;

  public final Target target;
  public final HitCollector.Goal goal;

  /** The whole file. A clone is dear, so all parts share it and seek before they read. */
  public final IndexInput data;

  /** The same, for single numbers. */
  public final RandomAccessInput numbers;

  private final Measurer measurer;
  private final HitCollector collector;
  private final @Nullable Bits accepted;
  private final Sprawl sprawl;
  private final LongValues docs;
  private final LongValues docStarts;

  /** A hash table, so that a search clears nothing in proportion to the segment. */
  private final IntHashSet visited = new IntHashSet();

  // Made on first use: in most small segments a selective search measures nothing.
  private @Nullable ValueBatch batch;
  private @Nullable Foci foci;

  private double limit;
  private int lastWantedTie;
  private int work;

  /** The foci and pivots that have been measured, by ord. */
  private record Foci(IntObjectHashMap<double[]> distances, LongValues pointOfOrd) {}

  public Visitor(Sprawl sprawl, Measurer measurer, HitCollector collector) throws IOException {
    this.target = measurer.target();
    this.goal = collector.goal();
    this.measurer = measurer;
    this.collector = collector;
    this.accepted = collector.accepted();
    this.data = sprawl.data.clone();
    this.numbers = Inputs.randomAccess(data);
    this.sprawl = sprawl;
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
  public double limit() {
    return limit;
  }

  /** Counts a small step of work. Now and then it lets the collector stop or narrow the search. */
  public void step() throws IOException {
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

  /** Returns whether a point at exactly the limit could still win a place. */
  boolean wantsTie(int point) {
    return lastWantedTie == Integer.MAX_VALUE || firstDoc(point) <= lastWantedTie;
  }

  long firstDoc(int point) {
    return docs.get(docStarts.get(point));
  }

  /**
   * Visits a point, by the next {@link #flush} at the latest, unless a lower bound on its
   * remoteness shows that it can win no place.
   */
  void visit(int point, double bound) throws IOException {
    if ((bound < limit || (bound == limit && wantsTie(point)))
        && wants(point)
        && batch().add(point)) {
      flush();
    }
  }

  /** Finishes the visits that were asked for. Each distance call stops early past the limit. */
  public void flush() throws IOException {
    ValueBatch values = batch;
    if (values == null) {
      return;
    }
    for (int i = 0, count = values.read(); i < count; i++) {
      step();
      double remoteness =
          measurer.remoteness(values.bytes(), values.offset(i), values.length(i), limit);
      if (remoteness <= limit) {
        report(values.point(i), remoteness);
      }
    }
  }

  private ValueBatch batch() throws IOException {
    if (batch == null) {
      batch = new ValueBatch(sprawl.meta.points().values().open(data), BATCH_BYTES);
    }
    return batch;
  }

  /** Visits a point that other roots also lead to. */
  public void visitOnce(int point, double bound) throws IOException {
    visit(point, bound);
    visited.add(point);
  }

  /** Visits a point at once, and returns its exact distance from each of the target's foci. */
  double[] measure(int point) throws IOException {
    flush();
    step();
    ValueBatch value = batch();
    value.add(point);
    value.read();
    double[] distances = new double[target.foci().size()];
    measurer.measure(value.bytes(), 0, value.length(0), distances);
    double remoteness = target.remoteness(distances);
    if (visited.add(point) && remoteness <= limit) {
      report(point, remoteness);
    }
    return distances;
  }

  /** As {@link #measure}, for a region's focus or a pivot, which is measured only once. */
  double[] measureFocus(int ord) throws IOException {
    if (foci == null) {
      foci = new Foci(new IntObjectHashMap<>(), sprawl.meta.points().pointOfOrd().open(numbers));
    }
    double[] distances = foci.distances.get(ord);
    if (distances == null) {
      distances = measure((int) foci.pointOfOrd.get(ord));
      foci.distances.put(ord, distances);
    }
    return distances;
  }

  boolean hasMeasuredFocus(int ord) {
    return foci != null && foci.distances.containsKey(ord);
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
