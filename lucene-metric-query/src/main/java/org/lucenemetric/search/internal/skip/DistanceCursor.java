package org.lucenemetric.search.internal.skip;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.DocIdSetIterator;
import org.lucenemetric.search.internal.SegmentPlan;

/**
 * Gives the remoteness of a segment's documents, best in ascending order, and now and then walks
 * the segment for the nearest of them, its {@link Neighbourhood}. One thread only.
 *
 * <p>It cannot know how many documents will be asked about, so it measures them until the {@link
 * SegmentPlan} says that a walk is due. If measuring goes on all the same, it walks for ever more
 * documents, ever more rarely. Where walks do not help, they thus add only a share to the work.
 */
final class DistanceCursor {
  /** How many documents the first walk for a page's limit asks for. */
  private static final int FIRST_COUNT_FOR_LIMIT = 1024;

  /** A walk for bounds asks for fewer: each document is a block, which a disjunction pays for. */
  private static final int FIRST_COUNT_FOR_BOUNDS = 128;

  /** Each further walk asks for this many times more, after this many times the measuring. */
  private static final int GROWTH = 4;

  /** The measured document, by rank, whose remoteness limits a first walk for bounds. */
  private static final int SAMPLE_RANK = 3;

  private final SegmentPlan plan;
  private final NeighbourhoodCache cache;

  /** The most documents to ask for. Finding more is no quicker than measuring all. */
  private final int maxCount;

  private Neighbourhood near = Neighbourhood.UNKNOWN;

  /** Where the last document was found in the neighbourhood, or would have been. */
  private int index;

  private int lastCount;

  /** The number of documents measured at which a walk is next considered. */
  private long due;

  /** The least remotenesses measured, ascending. */
  private final double[] nearestMeasured = new double[SAMPLE_RANK];

  DistanceCursor(SegmentPlan plan, NeighbourhoodCache cache) {
    int docCount = plan.segment().field().docCount();
    this.plan = plan;
    this.cache = cache;
    Arrays.fill(nearestMeasured, Double.POSITIVE_INFINITY);
    this.maxCount = Math.max(64, docCount / 16);
    // After m of n documents, about 10 n / m can still reach a page of ten, and finding one costs
    // about five times as much as ruling one out. The sum m + 50 n / m is least at 7 sqrt(n).
    this.due = (long) (7 * Math.sqrt(docCount));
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
    double remoteness = plan.verify(doc, limit);
    if (remoteness < nearestMeasured[SAMPLE_RANK - 1]) {
      nearestMeasured[SAMPLE_RANK - 1] = remoteness;
      Arrays.sort(nearestMeasured);
    }
    return remoteness;
  }

  /** Returns whether all documents within a limit are known, after a walk if one is due. */
  boolean knowsAllWithin(double limit) throws IOException {
    if (plan.verified() >= due) {
      considerWalk(FIRST_COUNT_FOR_LIMIT, limit);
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

  /** Returns the neighbourhood that bounds scores, after a walk if one is due. */
  Neighbourhood bounds(double limit) throws IOException {
    if (plan.verified() >= due) {
      // A walk is far quicker with a limit from its start, and the documents measured are a sample.
      double guess = lastCount == 0 ? nearestMeasured[SAMPLE_RANK - 1] : limit;
      considerWalk(FIRST_COUNT_FOR_BOUNDS, Math.min(limit, guess));
    }
    return near;
  }

  private void considerWalk(int firstCount, double limit) throws IOException {
    int count = (int) Math.min(maxCount, Math.max(firstCount, (long) GROWTH * lastCount));
    boolean wouldAdd = count > lastCount && !near.covers(limit);
    double budget = wouldAdd ? plan.budgetToGoOn(limit, count, Long.MAX_VALUE) : 0;
    if (budget > 0) {
      near = cache.get(plan, count, limit, budget);
      index = 0;
      lastCount = count;
      due = GROWTH * Math.max(plan.verified(), count);
    } else {
      due = 2 * plan.verified();
    }
  }
}
