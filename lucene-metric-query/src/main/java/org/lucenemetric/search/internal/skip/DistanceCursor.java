package org.lucenemetric.search.internal.skip;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.DocIdSetIterator;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.Measurer;

/**
 * Gives the remoteness of a segment's documents, best in ascending order, and decides when to look
 * up the nearest of them. One thread only.
 *
 * <p>It cannot know how many documents will be asked about. So it measures until that has cost
 * about as much as a look-up, and only then makes one. If measuring goes on all the same, it makes
 * ever larger look-ups, ever more rarely. Where they do not help, they thus add only a share to the
 * work of measuring.
 */
final class DistanceCursor {
  /** A look-up typically costs as much as measuring this fraction of a segment, or more. */
  private static final int LOOK_UP_SPEED_UP = 256;

  /** How many documents the first look-up for a page's limit asks for. */
  private static final int FIRST_COUNT_FOR_LIMIT = 1024;

  /** Bounds take fewer, as each document is a block, which costs a disjunction some work. */
  private static final int FIRST_COUNT_FOR_BOUNDS = 128;

  /** Each further look-up asks for this many times more, after this many times the measuring. */
  private static final int GROWTH = 4;

  /** The measured document, by rank, whose remoteness limits a first look-up for bounds. */
  private static final int SAMPLE_RANK = 3;

  private final SegmentSearcher segment;
  private final Measurer measurer;
  private final NeighbourhoodCache cache;
  private final long lookUpCost;

  /** Finding more than a small share of a segment is no quicker than measuring all of it. */
  private final int maxCount;

  private Neighbourhood near = Neighbourhood.UNKNOWN;

  /** Where the last document was found in the neighbourhood, or would have been. */
  private int index;

  private int lastCount;

  /** The cost of all measuring so far, in documents verified. */
  private long spent;

  /** The cost at which a look-up is next considered. */
  private long due;

  /** The least remotenesses measured, ascending. */
  private final double[] nearestMeasured = new double[SAMPLE_RANK];

  private int firstDoc;
  private int lastDoc;

  DistanceCursor(SegmentSearcher segment, Measurer measurer, NeighbourhoodCache cache) {
    this.segment = segment;
    this.measurer = measurer;
    this.cache = cache;
    Arrays.fill(nearestMeasured, Double.POSITIVE_INFINITY);
    this.lookUpCost = segment.searchCost(LOOK_UP_SPEED_UP);
    this.maxCount = Math.max(64, segment.field().docCount() / 16);
    // After m of n documents, about 10 n / m can still reach a page of ten, and finding one costs
    // about five times as much as ruling one out. The sum of both costs is least at this m.
    this.due = Math.max(lookUpCost, (long) (7 * Math.sqrt(segment.field().docCount())));
  }

  /** Returns a document's remoteness, or NaN if that is beyond the limit or it has no value. */
  double remoteness(int doc, double limit) throws IOException {
    index = near.ceiling(index, doc);
    if (near.doc(index) == doc) {
      double known = near.remoteness(index);
      return known <= limit ? known : Double.NaN;
    } else if (near.covers(limit)) {
      return Double.NaN;
    }
    if (spent == 0) {
      firstDoc = doc;
    }
    spent += segment.verifyCost(limit);
    lastDoc = doc;
    double remoteness = segment.verify(measurer, doc, limit);
    if (remoteness < nearestMeasured[SAMPLE_RANK - 1]) {
      nearestMeasured[SAMPLE_RANK - 1] = remoteness;
      Arrays.sort(nearestMeasured);
    }
    return remoteness;
  }

  /** Returns whether all documents within a limit are known, after a look-up if one is due. */
  boolean knowsAllWithin(double limit) throws IOException {
    if (spent >= due) {
      considerLookUp(FIRST_COUNT_FOR_LIMIT, limit);
    }
    return near.covers(limit);
  }

  /** Returns the first known document from a target on that is within a limit. */
  int nextWithin(int target, double limit) {
    index = near.ceiling(index, target);
    while (near.doc(index) != DocIdSetIterator.NO_MORE_DOCS && near.remoteness(index) > limit) {
      index++;
    }
    return near.doc(index);
  }

  /** Returns the neighbourhood that bounds scores, after a look-up if one is due. */
  Neighbourhood bounds(double limit) throws IOException {
    if (spent >= due) {
      // A walk is far quicker with a limit from its start, and the documents measured are a sample.
      double guess = lastCount == 0 ? nearestMeasured[SAMPLE_RANK - 1] : limit;
      considerLookUp(FIRST_COUNT_FOR_BOUNDS, Math.min(limit, guess));
    }
    return near;
  }

  private void considerLookUp(int firstCount, double limit) throws IOException {
    int count = (int) Math.min(maxCount, Math.max(firstCount, (long) GROWTH * lastCount));
    // Under a selective clause, or near the segment's end, too little may be left to save.
    long stillToSpend = spent * (segment.maxDoc() - lastDoc) / Math.max(1, lastDoc - firstDoc);
    if (count > lastCount && !near.covers(limit) && stillToSpend > GROWTH * (lookUpCost + count)) {
      near = cache.get(segment, measurer, count, limit);
      index = 0;
      lastCount = count;
      due = GROWTH * Math.max(spent, count);
    } else {
      due = 2 * spent;
    }
  }
}
