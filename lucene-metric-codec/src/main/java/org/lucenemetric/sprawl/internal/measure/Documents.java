package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.store.PackedArray;
import org.lucenemetric.sprawl.internal.store.Postings;

/** The last step of a search: from points to those of their documents that a collector accepts. */
public final class Documents {
  private static final int DOCS_BETWEEN_POLLS = 1024;

  private final HitCollector collector;
  private final @Nullable Bits accepted;
  private final LongValues docs;
  private final LongValues starts;
  private @Nullable Marks marks;

  /** Opens the postings in the whole file. */
  public Documents(Postings postings, RandomAccessInput file, HitCollector collector) {
    this.collector = collector;
    this.accepted = collector.accepted();
    boolean asPoints = collector.takesPoints();
    PackedArray firsts = asPoints ? null : postings.starts();
    this.docs = asPoints ? LongValues.IDENTITY : postings.docs().open(file);
    this.starts = firsts == null ? LongValues.IDENTITY : firsts.open(file);
  }

  /** Marks the points of a subset's accepted documents, in a segment of so many points. */
  public Marks mark(Subset subset, LongValues pointOfOrd, int points) throws IOException {
    Marks made = new Marks(points);
    subset.addTo(made, pointOfOrd, accepted);
    marks = made;
    return made;
  }

  /** Returns a point's lowest document, accepted or not. */
  public int first(int point) {
    return (int) docs.get(starts.get(point));
  }

  /** Returns whether a point has a document that may be collected. */
  public boolean acceptsAny(int point) {
    if (marks != null) {
      return marks.has(point);
    } else if (accepted == null) {
      return true;
    }
    for (long i = starts.get(point), end = starts.get(point + 1L); i < end; i++) {
      if (accepted.get((int) docs.get(i))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Collects the documents of a run of points, and returns how many it read.
   *
   * @param remoteness that of the points, or NaN if they were not measured
   */
  public long collect(int first, int count, double remoteness) throws IOException {
    long start = starts.get(first);
    long end = starts.get((long) first + count);
    for (long i = start; i < end; i++) {
      int doc = (int) docs.get(i);
      if (accepted == null || accepted.get(doc)) {
        collector.collect(doc, remoteness);
      }
      if (i % DOCS_BETWEEN_POLLS == 0) {
        collector.poll();
      }
    }
    return end - start;
  }
}
