package org.lucenemetric.search.internal.terms;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.SparseFixedBitSet;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.SegmentPlan;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Search;

/**
 * Finds the nearest distinct values of a metric field. A search reports documents, so this reads
 * the values of each, and counts the document once for every one of them that is within the limit.
 */
public final class NearestValues implements HitCollector {
  private final Tally tally;
  private final SegmentSearcher searcher;
  private final @Nullable Bits accepted;
  private final Measurer measurer;
  private final BitSet counted;

  /** The entry of each ord that has been measured; null if it was beyond the limit. */
  private final Map<Long, Tally.@Nullable Entry> entries = new HashMap<>();

  private SortedSetDocValues values;

  private NearestValues(Tally tally, SegmentSearcher searcher, Segment segment, FieldTarget target)
      throws IOException {
    this.tally = tally;
    this.searcher = searcher;
    this.accepted = segment.accepted();
    this.measurer = target.measurer();
    this.counted = new SparseFixedBitSet(searcher.maxDoc());
    this.values = searcher.field().docValues();
  }

  /** Adds the nearest values to the tally. */
  public static void search(
      IndexSearcher index,
      FieldTarget target,
      @Nullable Query filter,
      Tally tally,
      SearchMonitor monitor)
      throws IOException {
    for (Segment segment : Segment.of(index, filter)) {
      SegmentSearcher searcher = SegmentSearcher.open(segment.reader(), target, monitor);
      if (searcher == null) {
        continue;
      }
      NearestValues collector = new NearestValues(tally, searcher, segment, target);
      if (filter != null && segment.accepted() instanceof FixedBitSet passing) {
        Search search = new Search(target.measurer(), collector, Scope.UNLIMITED);
        SegmentPlan.searchAmong(searcher, passing, passing.cardinality(), List.of(search));
      } else {
        searcher.search(target.measurer(), collector);
      }
    }
  }

  @Override
  public Goal goal() {
    return Goal.NEAREST;
  }

  @Override
  public double limit() {
    return tally.limit();
  }

  @Override
  public @Nullable Bits accepted() {
    return accepted;
  }

  @Override
  public void collect(int doc, double distance) throws IOException {
    if (counted.getAndSet(doc)) {
      return;
    }
    if (doc < values.docID()) {
      values = searcher.field().docValues();
    }
    for (int left = values.advanceExact(doc) ? values.docValueCount() : 0; left > 0; left--) {
      Tally.Entry entry = entryOf(values.nextOrd());
      if (entry != null) {
        entry.count(1);
      }
    }
  }

  private Tally.@Nullable Entry entryOf(long ord) throws IOException {
    if (!entries.containsKey(ord)) {
      BytesRef value = searcher.field().untagged(values, ord);
      double distance = measurer.remoteness(value.bytes, value.offset, value.length, limit());
      entries.put(ord, distance <= limit() ? tally.entry(value, distance) : null);
    }
    return entries.get(ord);
  }

  @Override
  public void poll() throws IOException {
    searcher.poll();
  }
}
