package org.lucenemetric.search;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The k nearest documents offered so far, by remoteness and then doc id. A document may be offered
 * many times, and counts at its least remoteness. Thread-safe.
 */
final class Nearest {
  private final int k;
  private final @Nullable TieBreak tieBreak;
  private final TreeSet<Hit> best = new TreeSet<>();
  private final Map<Integer, Hit> byDoc = new HashMap<>();

  /**
   * Documents that lost at the remoteness of the last place. Doc values read well only in order, so
   * a tie-break field is consulted once, at the end.
   */
  private Hits tied = new Hits();

  /** What an offer must beat: the last place once there are k, and the radius until then. */
  private volatile Hit bar;

  private record Hit(int doc, double remoteness) implements Comparable<Hit> {
    @Override
    public int compareTo(Hit other) {
      return remoteness == other.remoteness
          ? Integer.compare(doc, other.doc)
          : Double.compare(remoteness, other.remoteness);
    }
  }

  Nearest(int k, double radius, @Nullable TieBreak tieBreak) {
    this.k = k;
    this.tieBreak = tieBreak;
    this.bar = new Hit(Integer.MAX_VALUE, radius);
  }

  /** Returns the greatest remoteness that can still win a place. */
  double limit() {
    return bar.remoteness;
  }

  void offer(int doc, double remoteness) {
    Hit last = bar;
    if (remoteness < last.remoteness
        || (remoteness == last.remoteness && (doc < last.doc || tieBreak != null))) {
      add(new Hit(doc, remoteness));
    }
  }

  private synchronized void add(Hit hit) {
    Hit known = byDoc.get(hit.doc);
    if (known != null) {
      if (known.remoteness <= hit.remoteness) {
        return;
      }
      best.remove(known);
    }
    best.add(hit);
    byDoc.put(hit.doc, hit);
    if (best.size() < k) {
      return;
    }
    Hit loser = best.size() > k ? best.pollLast() : null;
    Hit last = best.last();
    if (last.remoteness < bar.remoteness && tied.size() > 0) {
      tied = new Hits();
    }
    bar = last;
    if (loser != null) {
      byDoc.remove(loser.doc);
      if (tieBreak != null && loser.remoteness == last.remoteness) {
        tied.add(loser.doc, loser.remoteness);
      }
    }
  }

  /** Ends the search and returns the winners. */
  synchronized Hits hits() throws IOException {
    Hits hits = new Hits();
    if (tieBreak == null || tied.size() == 0) {
      for (Hit hit : best) {
        hits.add(hit.doc, hit.remoteness);
      }
    } else {
      breakTie(tieBreak, hits);
    }
    hits.sort();
    return hits;
  }

  private void breakTie(TieBreak order, Hits hits) throws IOException {
    double edge = limit();
    for (Hit hit : best) {
      tied.add(hit.doc, hit.remoteness);
    }
    tied.sort(); // A document that lost and then came back nearer is now listed as nearer.
    Hits contenders = new Hits();
    for (int i = 0; i < tied.size(); i++) {
      (tied.remoteness(i) < edge ? hits : contenders).add(tied.doc(i), tied.remoteness(i));
    }
    for (int doc : order.first(contenders, k - hits.size())) {
      hits.add(doc, edge);
    }
  }
}
