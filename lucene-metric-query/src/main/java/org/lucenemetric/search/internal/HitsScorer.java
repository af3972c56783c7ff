package org.lucenemetric.search.internal;

import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Weight;

/** Scores the run of sorted hits that lies in one segment. */
public final class HitsScorer extends PortableScorer {
  private final Hits hits;
  private final int from;
  private final int to;
  private final int docBase;
  private final Scoring scoring;
  private final DocIdSetIterator iterator = new Docs();
  private int index;
  private int doc = -1;
  private float maxScore = Float.NaN;

  /** Scores the hits from one index up to another; their doc ids start at {@code docBase}. */
  public HitsScorer(Weight weight, Hits hits, int from, int to, int docBase, Scoring scoring) {
    super(weight);
    this.hits = hits;
    this.from = from;
    this.to = to;
    this.docBase = docBase;
    this.scoring = scoring;
    this.index = from - 1;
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
  public float score() {
    return scoring.score(hits.remoteness(index));
  }

  @Override
  public float getMaxScore(int upTo) {
    if (Float.isNaN(maxScore)) {
      double least = Double.POSITIVE_INFINITY;
      for (int i = from; i < to; i++) {
        least = Math.min(least, hits.remoteness(i));
      }
      maxScore = scoring.score(least);
    }
    return maxScore;
  }

  private final class Docs extends DocIdSetIterator {
    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() {
      return moveTo(index + 1);
    }

    @Override
    public int advance(int target) {
      return moveTo(hits.ceiling(Math.min(index + 1, to), (long) docBase + target));
    }

    @Override
    public long cost() {
      return (long) to - from;
    }

    private int moveTo(int next) {
      index = next;
      doc = next < to ? hits.doc(next) - docBase : NO_MORE_DOCS;
      return doc;
    }
  }
}
