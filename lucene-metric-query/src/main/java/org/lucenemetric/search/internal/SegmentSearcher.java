package org.lucenemetric.search.internal;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.measure.DocSubset;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Search;
import org.lucenemetric.sprawl.internal.measure.Subset;
import org.lucenemetric.sprawl.internal.walk.Verifier;

/**
 * Runs the three kinds of search of a metric field in one segment: it walks the sprawl, scans if
 * there is none, or verifies given documents. It counts the work and watches the time, and leaves
 * every choice to {@link SegmentPlan}. One thread only.
 */
public final class SegmentSearcher {
  /** The number of documents that are verified between looks at the time. */
  private static final int POLL_INTERVAL = 64;

  /** The number of looks at the time for each that also lets a wrapping reader look. */
  private static final int READER_POLL_INTERVAL = 16;

  private final String name;
  private final SegmentField field;
  private final SearchMonitor monitor;
  private final @Nullable WorkCounts counts;
  private final boolean wrapped;
  private final int maxDoc;
  private @Nullable SortedSetDocValues cursor;
  private @Nullable Least least;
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

  /** Reports every accepted document within the collector's limit. */
  public void search(Measurer measurer, HitCollector collector) throws IOException {
    search(measurer, collector, Scope.UNLIMITED);
  }

  /** Searches within a scope, and returns false if its budget ran out first. */
  public boolean search(Measurer measurer, HitCollector collector, Scope scope) throws IOException {
    return search(List.of(new Search(measurer, collector, scope))).isEmpty();
  }

  /**
   * Runs a block of searches together, and returns those whose budgets ran out before their end. A
   * scan always ends: its cost is known beforehand.
   */
  public List<Search> search(List<Search> block) throws IOException {
    poll();
    Sprawl sprawl = field.sprawl();
    try {
      if (sprawl != null) {
        return sprawl.search(block);
      }
      for (Search search : block) {
        Scan.search(field, search.measurer(), search.collector());
      }
      return List.of();
    } finally {
      if (counts != null) {
        for (Search search : block) {
          boolean walked = sprawl != null && sprawl.suits(search.measurer().target().metric());
          (walked ? counts.segmentsWalked() : counts.segmentsScanned()).increment();
          countWork(search.measurer());
        }
      }
    }
  }

  /** Reports those of the given documents that are accepted and within the collector's limit. */
  public void verifyAll(DocIdSetIterator docs, Measurer measurer, HitCollector collector)
      throws IOException {
    if (field.sprawl() == null) {
      countAsVerified();
      verifyEach(docs, measurer, collector);
    } else {
      verifyAll(new DocSubset(docs, field.docValues()), measurer, collector);
    }
  }

  /** Verifies a subset of a segment that has a sprawl. */
  public void verifyAll(Subset docs, Measurer measurer, HitCollector collector) throws IOException {
    countAsVerified();
    try {
      Objects.requireNonNull(field.sprawl()).verifier(measurer, collector).verify(docs);
    } finally {
      countWork(measurer);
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

  /** Records that documents are measured one by one in this segment. */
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
    if (least == null || least.measurer != measurer) {
      least = new Least(measurer);
    }
    double remoteness = least.of(values, limit);
    countWork(measurer);
    return remoteness;
  }

  /** Finds the least remoteness among the values of one document at a time. */
  private final class Least implements HitCollector {
    final Measurer measurer;
    private final @Nullable Verifier verifier;
    private double limit;
    private boolean found;

    Least(Measurer measurer) throws IOException {
      Sprawl sprawl = field.sprawl();
      this.measurer = measurer;
      this.verifier = sprawl == null ? null : sprawl.verifier(measurer, this);
    }

    /** Measures the document that the doc values are on. */
    double of(SortedSetDocValues values, double greatest) throws IOException {
      limit = greatest;
      found = false;
      if (verifier != null) {
        verifier.verifyCurrent(values);
      } else {
        for (int left = values.docValueCount(); left > 0; left--) {
          BytesRef value = field.untagged(values, values.nextOrd());
          measurer.spend(Costs.STOCK_VALUE + measurer.valueCost(limit));
          collect(cursorDoc, measurer.remoteness(value.bytes, value.offset, value.length, limit));
        }
      }
      return found ? limit : Double.NaN;
    }

    @Override
    public Goal goal() {
      return Goal.DISTANCES;
    }

    @Override
    public double limit() {
      return limit;
    }

    @Override
    public @Nullable Bits accepted() {
      return null;
    }

    @Override
    public void collect(int doc, double remoteness) {
      if (remoteness <= limit) {
        limit = remoteness;
        found = true;
      }
    }

    @Override
    public void poll() {}
  }

  /** Adds the work that a measurer has done since it was last counted to the search's counts. */
  public void countWork(Measurer measurer) {
    if (counts != null) {
      measurer.report(counts.distanceCalls(), counts.cost());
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
