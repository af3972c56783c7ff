package org.lucenemetric.search.internal.range;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Target;

/**
 * Walks a segment for the hits of a range, but gives up if it turns out to be <i>wide</i>: to hold
 * about a quarter or more of the documents. The next hit is then quickly found by measuring the
 * documents in order, and a walk could spare few of them.
 */
final class HitFinder implements HitCollector {
  /** A range with fewer hits pays nothing for the question. */
  private static final int HITS_BEFORE_SAMPLING = 256;

  private static final int SAMPLE_SIZE = 32;

  private final SegmentSearcher segment;
  private final Target target;
  private final double radius;
  private final Hits hits = new Hits();
  private boolean wide;

  private HitFinder(SegmentSearcher segment, Target target, double radius) {
    this.segment = segment;
    this.target = target;
    this.radius = radius;
  }

  /** Returns the sorted hits, or null if the range is wide. */
  static @Nullable Hits findUnlessWide(SegmentSearcher segment, Measurer measurer, double radius)
      throws IOException {
    if (radius == Double.POSITIVE_INFINITY && segment.field().docCount() >= HITS_BEFORE_SAMPLING) {
      return null;
    }
    HitFinder finder = new HitFinder(segment, measurer.target(), radius);
    segment.search(measurer, finder);
    if (finder.wide) {
      return null;
    }
    finder.hits.sort();
    return finder.hits;
  }

  @Override
  public Goal goal() {
    return Goal.DISTANCES;
  }

  // A limit below 0 ends the walk.
  @Override
  public double limit() {
    return wide ? -Double.MIN_VALUE : radius;
  }

  @Override
  public @Nullable Bits accepted() {
    return null;
  }

  @Override
  public void collect(int doc, double remoteness) throws IOException {
    hits.add(doc, remoteness);
    if (hits.size() == HITS_BEFORE_SAMPLING) {
      wide = matchesInSample() >= SAMPLE_SIZE / 4;
    }
  }

  @Override
  public void poll() throws IOException {
    segment.poll();
  }

  /**
   * Counts the matches among documents that have a value and are spread evenly over the segment.
   */
  private int matchesInSample() throws IOException {
    Measurer measurer = target.measurer(); // the walk counts the calls of its own
    DocIdSetIterator withValue = segment.field().docValues();
    int step = segment.maxDoc() / SAMPLE_SIZE;
    int matches = 0;
    for (int i = 0; i < SAMPLE_SIZE && withValue.docID() != NO_MORE_DOCS; i++) {
      int doc = withValue.advance(Math.max(i * step + step / 2, withValue.docID() + 1));
      if (doc != NO_MORE_DOCS && !Double.isNaN(segment.verify(measurer, doc, radius))) {
        matches++;
      }
    }
    return matches;
  }
}
