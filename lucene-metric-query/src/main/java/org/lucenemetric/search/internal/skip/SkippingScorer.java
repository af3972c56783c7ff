package org.lucenemetric.search.internal.skip;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Weight;
import org.lucenemetric.search.internal.PortableScorer;
import org.lucenemetric.search.internal.Scoring;
import org.lucenemetric.search.internal.SegmentPlan;

/**
 * Scores a range that holds much of a segment, and measures only the documents that it must.
 *
 * <p>On its own, it is told the least score that can still compete, which is a radius. In a
 * disjunction it is told nothing, and is asked for the best score in a block of documents. It then
 * makes each of the nearest documents a block of its own, so that those between have a low bound.
 *
 * <p>It has no second phase, as Lucene's top-level disjunctions make no use of one.
 */
public final class SkippingScorer extends PortableScorer {
  /**
   * The most documents in a block. After each, a walk or a better page may let Lucene skip more.
   */
  private static final int MAX_BLOCK = 512;

  /**
   * By how much {@code cost()} overstates the number of documents. A disjunction first spares the
   * clauses that cost most for their score, and this one is dearer than even the commonest term.
   */
  private static final double DEARNESS = 2.5;

  private final DistanceCursor cursor;
  private final DocIdSetIterator withValue;
  private final int maxDoc;
  private final double radius;
  private final Scoring scoring;
  private final DocIdSetIterator iterator = new Docs();

  /** The greatest remoteness that matches and can compete. */
  private double limit;

  private int doc = -1;
  private int blockStart;

  /** The current document's, or NaN if it has not been needed yet. */
  private double remoteness;

  /** Creates a scorer of the documents within a radius; no remoteness may be below 0. */
  public SkippingScorer(
      Weight weight, SegmentPlan plan, double radius, Scoring scoring, NeighbourhoodCache cache)
      throws IOException {
    super(weight);
    this.cursor = new DistanceCursor(plan, cache);
    this.withValue = plan.segment().field().docValues();
    this.maxDoc = plan.segment().maxDoc();
    this.radius = radius;
    this.scoring = scoring;
    this.limit = radius;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public DocIdSetIterator iterator() {
    return iterator;
  }

  @Override
  public float score() throws IOException {
    if (Double.isNaN(remoteness)) {
      remoteness = cursor.remoteness(doc, radius);
    }
    return scoring.score(remoteness);
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    limit = Math.min(limit, scoring.limitFor(minScore));
  }

  @Override
  public int advanceShallow(int target) throws IOException {
    blockStart = target;
    Neighbourhood near = cursor.bounds(limit);
    int next = near.doc(near.ceiling(0, target));
    if (next == target) {
      return target;
    }
    long end = Math.min(next, (long) target + MAX_BLOCK);
    return end >= maxDoc ? DocIdSetIterator.NO_MORE_DOCS : (int) end - 1;
  }

  @Override
  public float getMaxScore(int upTo) throws IOException {
    double least = cursor.bounds(limit).minRemoteness(Math.max(blockStart, doc), upTo);
    return scoring.score(Math.max(0, least));
  }

  /** Moves to the first match from a target on; it may pass over any beyond the limit. */
  private int moveTo(int target, double wanted) throws IOException {
    remoteness = Double.NaN;
    for (int next = target; ; next++) {
      if (limit < radius && cursor.knowsAllWithin(limit)) {
        return cursor.nextWithin(next, limit);
      }
      next = withValue.docID() < next ? withValue.advance(next) : withValue.docID();
      if (next == DocIdSetIterator.NO_MORE_DOCS || wanted == Double.POSITIVE_INFINITY) {
        return next;
      }
      remoteness = cursor.remoteness(next, wanted);
      if (!Double.isNaN(remoteness)) {
        return next;
      }
    }
  }

  private final class Docs extends DocIdSetIterator {
    @Override
    public int docID() {
      return doc;
    }

    // This scorer leads, so every document will be scored. A distance call is cheapest now, when it
    // can stop at the limit.
    @Override
    public int nextDoc() throws IOException {
      doc = moveTo(doc + 1, limit);
      return doc;
    }

    // Another clause leads, and may have no use for the documents between its own.
    @Override
    public int advance(int target) throws IOException {
      doc = moveTo(target, radius);
      return doc;
    }

    @Override
    public long cost() {
      return (long) (DEARNESS * withValue.cost());
    }
  }
}
