package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.sprawl.internal.store.Primitives.IntMap;

/**
 * The k nearest documents offered so far, by remoteness and then doc id. A document may be offered
 * many times, and counts at its least remoteness. Thread-safe.
 */
final class NearestQueue {
  private final int k;
  private final @Nullable TieBreak tieBreak;
  private final IntMap<Hit> best = new IntMap<>();

  /** The best, and superseded hits that are dropped when they come to the top. */
  private final PriorityQueue<Hit> worstFirst = new PriorityQueue<>();

  /**
   * Documents that lost at the remoteness of the last place. Doc values read well only in order, so
   * a tie-break field is consulted once, at the end.
   */
  private Hits tied = new Hits();

  /** What an offer must beat: the last place once there are k, and the radius until then. */
  private volatile Hit lastPlace;

  /** Sorts from the worst to the best. */
  private static final class Hit implements Comparable<Hit> {
    final int doc;
    final double remoteness;
    boolean superseded;

    Hit(int doc, double remoteness) {
      this.doc = doc;
      this.remoteness = remoteness;
    }

    @Override
    public int compareTo(Hit other) {
      return remoteness == other.remoteness
          ? Integer.compare(other.doc, doc)
          : Double.compare(other.remoteness, remoteness);
    }
  }

  NearestQueue(int k, double radius, @Nullable TieBreak tieBreak) {
    this.k = k;
    this.tieBreak = tieBreak;
    this.lastPlace = new Hit(Integer.MAX_VALUE, radius);
  }

  /** Returns the greatest remoteness that can still win a place. */
  double limit() {
    return lastPlace.remoteness;
  }

  /** Returns the last document that can still win a place at the limit. */
  int lastWantedTie() {
    return tieBreak == null ? lastPlace.doc : Integer.MAX_VALUE;
  }

  void offer(int doc, double remoteness) {
    Hit last = lastPlace;
    if (remoteness < last.remoteness
        || (remoteness == last.remoteness && (doc < last.doc || tieBreak != null))) {
      add(new Hit(doc, remoteness));
    }
  }

  private synchronized void add(Hit hit) {
    Hit known = best.get(hit.doc);
    if (known != null) {
      if (known.remoteness <= hit.remoteness) {
        return;
      }
      known.superseded = true;
    }
    best.put(hit.doc, hit);
    worstFirst.add(hit);
    if (best.size() < k) {
      return;
    }
    Hit loser = best.size() > k ? removeLast() : null;
    Hit last = last();
    if (last.remoteness < lastPlace.remoteness && tied.size() > 0) {
      tied = new Hits();
    }
    lastPlace = last;
    if (loser != null && tieBreak != null && loser.remoteness == last.remoteness) {
      tied.add(loser.doc, loser.remoteness);
    }
  }

  private Hit last() {
    while (worstFirst.element().superseded) {
      worstFirst.remove();
    }
    return worstFirst.element();
  }

  private Hit removeLast() {
    best.remove(last().doc);
    return worstFirst.remove();
  }

  /** Ends the search and returns the winners. */
  synchronized Hits hits() throws IOException {
    Hits hits = tied;
    boolean contested = hits.size() > 0;
    for (Hit hit : worstFirst) {
      if (!hit.superseded) {
        hits.add(hit.doc, hit.remoteness);
      }
    }
    hits.sort(); // A document that lost and then came back nearer is now listed as nearer.
    return tieBreak != null && contested ? breakTie(tieBreak, hits) : hits;
  }

  private Hits breakTie(TieBreak order, Hits candidates) throws IOException {
    double edge = lastPlace.remoteness;
    Hits winners = new Hits();
    Hits contenders = new Hits();
    for (int i = 0; i < candidates.size(); i++) {
      double remoteness = candidates.remoteness(i);
      (remoteness < edge ? winners : contenders).add(candidates.doc(i), remoteness);
    }
    for (int doc : order.first(contenders, k - winners.size())) {
      winners.add(doc, edge);
    }
    winners.sort();
    return winners;
  }
}
