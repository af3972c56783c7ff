package org.lucenemetric.search.internal.skip;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.LeafFieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.Scorable;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.SearchMonitor;
import org.lucenemetric.search.internal.SegmentPlan;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.Measurer;

/**
 * Compares documents by remoteness. The last hit on the page, Lucene's <i>bottom</i>, is a radius:
 * a document beyond it needs no exact distance, and need not even be visited once enough hits have
 * been counted.
 */
final class DistanceComparator extends FieldComparator<Double> {
  private static final double FAR = Double.POSITIVE_INFINITY;

  private final FieldTarget target;
  private final SearchMonitor monitor;
  private final Measurer measurer;
  private final double[] slots;
  private Pruning pruning;
  private boolean countedEnough;
  private double bottom = FAR;
  private double top;

  DistanceComparator(
      FieldTarget target, SearchMonitor monitor, int numHits, Pruning pruning, boolean reversed) {
    this.target = target;
    this.monitor = monitor;
    this.measurer = target.measurer();
    this.slots = new double[numHits];
    // A caller may wrap this source in a reversed sort field, whose bottom is no radius.
    this.pruning = reversed ? Pruning.NONE : pruning;
  }

  @Override
  public int compare(int first, int second) {
    return Double.compare(slots[first], slots[second]);
  }

  @Override
  public Double value(int slot) {
    return slots[slot];
  }

  @Override
  public void setTopValue(Double value) {
    top = value;
  }

  @Override
  public void disableSkipping() {
    pruning = Pruning.NONE;
  }

  @Override
  public LeafFieldComparator getLeafComparator(LeafReaderContext context) throws IOException {
    SegmentSearcher segment = SegmentSearcher.open(context.reader(), target, monitor);
    DistanceCursor cursor =
        segment == null
            ? null
            : new DistanceCursor(new SegmentPlan(segment, measurer), new NeighbourhoodCache());
    return new Leaf(cursor, context.reader().maxDoc());
  }

  /** Returns the greatest remoteness that can still win a place. */
  private double limit() {
    // With no further sort field, a tie goes to the earlier document, which is already on the page.
    boolean losesTies = pruning == Pruning.GREATER_THAN_OR_EQUAL_TO && bottom < FAR;
    return losesTies ? Math.nextDown(bottom) : bottom;
  }

  private final class Leaf implements LeafFieldComparator {
    /** Null if the segment has no values. */
    private final @Nullable DistanceCursor cursor;

    private final int maxDoc;

    // A sort asks about a competitive document several times.
    private int knownDoc = -1;
    private double known;

    Leaf(@Nullable DistanceCursor cursor, int maxDoc) {
      this.cursor = cursor;
      this.maxDoc = maxDoc;
    }

    /** Returns a document's remoteness, or infinity if that is beyond the limit. */
    private double remoteness(int doc, double limit) throws IOException {
      if (doc != knownDoc) {
        double found = cursor == null ? Double.NaN : cursor.remoteness(doc, limit);
        if (Double.isNaN(found)) {
          return FAR;
        }
        knownDoc = doc;
        known = found;
      }
      return known;
    }

    @Override
    public void setBottom(int slot) {
      bottom = slots[slot];
    }

    @Override
    public int compareBottom(int doc) throws IOException {
      // Where every hit is counted, a walk spares no visits, but it still spares measuring.
      knowsAllThatCompete();
      return Double.compare(bottom, remoteness(doc, limit()));
    }

    @Override
    public int compareTop(int doc) throws IOException {
      return Double.compare(top, remoteness(doc, FAR));
    }

    @Override
    public void copy(int slot, int doc) throws IOException {
      slots[slot] = remoteness(doc, FAR);
    }

    @Override
    public void setScorer(Scorable scorer) {}

    @Override
    public void setHitsThresholdReached() {
      countedEnough = true;
    }

    // While the bottom is infinitely far, documents with no value may compete, and are never
    // listed.
    private boolean knowsAllThatCompete() throws IOException {
      return cursor != null
          && pruning != Pruning.NONE
          && bottom < FAR
          && cursor.knowsAllWithin(limit());
    }

    @Override
    public @Nullable DocIdSetIterator competitiveIterator() {
      return pruning == Pruning.NONE ? null : new Competitive();
    }

    private final class Competitive extends DocIdSetIterator {
      private int doc = -1;

      @Override
      public int docID() {
        return doc;
      }

      @Override
      public int nextDoc() throws IOException {
        return advance(doc + 1);
      }

      @Override
      public int advance(int target) throws IOException {
        if (target >= maxDoc || (countedEnough && cursor == null && bottom < FAR)) {
          doc = NO_MORE_DOCS;
        } else if (countedEnough && cursor != null && knowsAllThatCompete()) {
          doc = cursor.nextWithin(target, limit());
        } else {
          doc = target;
        }
        return doc;
      }

      @Override
      public long cost() {
        return maxDoc;
      }
    }
  }
}
