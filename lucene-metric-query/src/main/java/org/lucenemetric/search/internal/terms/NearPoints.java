package org.lucenemetric.search.internal.terms;

import java.io.IOException;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.SprawlTerms;
import org.lucenemetric.codec.internal.TermSprawl;
import org.lucenemetric.search.internal.PortableDocIdSetBuilder;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.WorkCounts;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Target;

/** Collects the points of the terms that a sprawl has within some edits of a word. */
final class NearPoints implements HitCollector {
  /** One poll in so many also lets a wrapper of the terms check its own time-out. */
  private static final int WRAPPER_POLL_INTERVAL = 256;

  /** More hits than this take too much heap, and sorting them is slower than reading all terms. */
  private static final int MAX_TERMS = 1 << 16;

  private final String field;
  private final Terms terms;
  private final int maxEdits;
  private final SearchMonitor monitor;
  private final PortableDocIdSetBuilder points;
  private int polls;

  NearPoints(String field, Terms terms, int maxEdits, SearchMonitor monitor, int size) {
    this.field = field;
    this.terms = terms;
    this.maxEdits = maxEdits;
    this.monitor = monitor;
    this.points = new PortableDocIdSetBuilder(size);
  }

  /**
   * Returns the terms, in order, whose {@code damerau} distance from the word is within the edits.
   * That is never more than the edits that a query counts, so no match is missing. Returns null if
   * there are too many to hold.
   */
  @Nullable BytesRefIterator search(TermSprawl sprawl, BytesRef word) throws IOException {
    Measurer measurer = Target.ball(TermSprawl.METRIC, BytesRef.deepCopyOf(word).bytes).measurer();
    sprawl.sprawl().search(measurer, this);
    WorkCounts counts = monitor.counts();
    if (counts != null) {
      counts.segmentsWalked().increment();
      measurer.report(counts.distanceCalls(), counts.cost());
    }
    DocIdSetIterator found = points.build().iterator();
    if (found == null) {
      return BytesRefIterator.EMPTY;
    }
    return found.cost() > MAX_TERMS ? null : sprawl.terms(found);
  }

  @Override
  public Goal goal() {
    return Goal.MATCHES;
  }

  @Override
  public double limit() {
    return maxEdits;
  }

  @Override
  public @Nullable Bits accepted() {
    return null;
  }

  @Override
  public void collect(int point, double distance) {
    points.add(point);
  }

  @Override
  public void poll() throws IOException {
    monitor.checkTime(field);
    if (++polls % WRAPPER_POLL_INTERVAL == 0 && !(terms instanceof SprawlTerms)) {
      terms.iterator(); // an ExitableDirectoryReader checks when it hands out an enumeration
    }
  }
}
