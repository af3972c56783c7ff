package org.lucenemetric.search.internal;

import java.io.IOException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.walk.RowCheck;

/**
 * The three ways to search a metric field in one segment: walk its sprawl, scan it if it has none,
 * or verify given documents. Counts the work and watches the time. One thread only.
 */
public final class SegmentSearcher {
  /** The number of values that are measured between looks at the time. */
  static final int POLL_INTERVAL = 64;

  private static final int READER_POLL_INTERVAL = 16;

  private final String name;
  private final SegmentField field;
  private final SearchMonitor monitor;
  private final @Nullable WorkCounts counts;
  private final boolean wrapped;
  private final int maxDoc;
  private final boolean checksRows;
  private @Nullable SortedSetDocValues cursor;
  private @Nullable RowCheck rowCheck;
  private int cursorDoc = -1;
  private int polls;
  private int verified;

  private SegmentSearcher(
      LeafReader reader, String name, SegmentField field, SearchMonitor monitor) {
    this.name = name;
    this.field = field;
    this.monitor = monitor;
    this.counts = monitor.counts();
    this.wrapped = reader instanceof FilterLeafReader;
    this.maxDoc = reader.maxDoc();
    Sprawl sprawl = field.sprawl();
    this.checksRows = sprawl != null && sprawl.checksRows();
  }

  /** Returns null if the segment has no values for the field. */
  public static @Nullable SegmentSearcher open(
      LeafReader reader, String name, String metricName, SearchMonitor monitor) throws IOException {
    SegmentField field = SegmentField.open(reader, name, metricName);
    return field == null ? null : new SegmentSearcher(reader, name, field, monitor);
  }

  /** Opens the target's field, or returns null if the segment has no values for it. */
  public static @Nullable SegmentSearcher open(
      LeafReader reader, FieldTarget target, SearchMonitor monitor) throws IOException {
    return open(reader, target.field(), target.metricName(), monitor);
  }

  /** Returns the field that is searched. */
  public SegmentField field() {
    return field;
  }

  /** Returns the number of documents in the segment, with or without a value. */
  public int maxDoc() {
    return maxDoc;
  }

  /**
   * Returns about how many documents can be verified in the time of one {@link #search}.
   *
   * @param speedUp how many times faster a walk is expected to be than verifying every document
   */
  public long searchCost(int speedUp) {
    // A scan is a pass that gains only by reading in order: stock doc values decompress a block for
    // each value that is read out of order. A walk of rows that verifying can check is much the
    // same.
    return 4L + field.docCount() / (field.sprawl() == null || checksRows ? 8 : speedUp);
  }

  /** Returns the cost of verifying one document, in the units of {@link #searchCost}. */
  public int verifyCost(double limit) {
    // With no limit, no row can rule a value out, and each has to be fetched.
    return checksRows && limit == Double.POSITIVE_INFINITY ? 8 : 1;
  }

  /** Reports every accepted document within the collector's limit. */
  public void search(Measurer measurer, HitCollector collector) throws IOException {
    poll();
    Sprawl sprawl = field.sprawl();
    long callsBefore = measurer.distanceCalls();
    try {
      if (sprawl == null) {
        Scan.search(field, measurer, collector);
      } else {
        sprawl.search(measurer, collector);
      }
    } finally {
      if (counts != null) {
        (sprawl == null ? counts.segmentsScanned() : counts.segmentsWalked()).increment();
      }
      countCalls(measurer, callsBefore);
    }
  }

  /** Reports those of the given documents that are accepted and within the collector's limit. */
  public void verifyAll(DocIdSetIterator docs, Measurer measurer, HitCollector collector)
      throws IOException {
    countAsVerified();
    Sprawl sprawl = field.sprawl();
    if (sprawl == null) {
      verifyEach(docs, measurer, collector);
      return;
    }
    long callsBefore = measurer.distanceCalls();
    try {
      sprawl.verify(docs, field.docValues(), measurer, collector);
    } finally {
      countCalls(measurer, callsBefore);
    }
  }

  private void verifyEach(DocIdSetIterator docs, Measurer measurer, HitCollector collector)
      throws IOException {
    Bits accepted = collector.accepted();
    for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
      if (accepted == null || accepted.get(doc)) {
        double remoteness = verify(measurer, doc, collector.limit());
        if (!Double.isNaN(remoteness)) {
          collector.collect(doc, remoteness);
        }
      }
    }
  }

  /** Records that another clause leads in this segment. */
  public void countAsVerified() {
    if (counts != null) {
      counts.segmentsVerified().increment();
    }
  }

  /**
   * Returns the least remoteness of a document's values if that is at most the limit, and NaN if it
   * is greater or there are none. Documents are cheapest in ascending order.
   */
  public double verify(Measurer measurer, int doc, double limit) throws IOException {
    if (verified++ % POLL_INTERVAL == 0) {
      poll();
    }
    SortedSetDocValues values = cursor;
    if (values == null || doc <= cursorDoc) {
      values = field.docValues();
      cursor = values;
    }
    cursorDoc = doc;
    if (!values.advanceExact(doc)) {
      return Double.NaN;
    }
    long callsBefore = measurer.distanceCalls();
    double least = Double.NaN;
    double bound = limit;
    for (int left = values.docValueCount(); left > 0; left--) {
      long ord = values.nextOrd();
      if (isRuledOut(measurer.target(), ord, bound)) {
        continue;
      }
      BytesRef value = field.untagged(values, ord);
      double remoteness = measurer.remoteness(value.bytes, value.offset, value.length, bound);
      if (remoteness <= bound) {
        least = remoteness;
        bound = remoteness;
      }
    }
    countCalls(measurer, callsBefore);
    return least;
  }

  /** Asks the value's row in the sprawl, which is cheaper than fetching the value. */
  private boolean isRuledOut(Target target, long ord, double limit) throws IOException {
    if (rowCheck == null || !rowCheck.target().equals(target)) {
      Sprawl sprawl = field.sprawl();
      rowCheck = sprawl == null ? null : sprawl.rowCheck(target);
    }
    return rowCheck != null && rowCheck.rulesOut(ord, limit);
  }

  private void countCalls(Measurer measurer, long callsBefore) {
    if (counts != null) {
      counts.distanceCalls().add(measurer.distanceCalls() - callsBefore);
    }
  }

  /** Throws if the search is out of time. */
  public void poll() throws IOException {
    monitor.checkTime(name);
    if (wrapped && polls++ % READER_POLL_INTERVAL == 0) {
      // A walk bypasses an ExitableDirectoryReader, which checks when an iterator first moves.
      field.docValues().nextDoc();
    }
  }
}
