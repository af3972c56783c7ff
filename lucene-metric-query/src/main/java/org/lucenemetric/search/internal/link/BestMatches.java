package org.lucenemetric.search.internal.link;

import java.util.List;
import java.util.PriorityQueue;

/** Keeps the k best of the matches that reach a minimum. */
final class BestMatches {
  private final PriorityQueue<Match> worstFirst = new PriorityQueue<>(Match.BEST_FIRST.reversed());
  private final int k;
  private double minimum;

  BestMatches(int k, double minimum) {
    this.k = k;
    this.minimum = minimum;
  }

  /** Returns the least similarity that is still wanted, which rises once k are kept. */
  double minimum() {
    return minimum;
  }

  boolean isFull() {
    return worstFirst.size() == k;
  }

  void add(Match match) {
    worstFirst.add(match);
    if (worstFirst.size() > k) {
      worstFirst.remove();
    }
    if (isFull()) {
      minimum = worstFirst.element().similarity();
    }
  }

  List<Match> sorted() {
    return worstFirst.stream().sorted(Match.BEST_FIRST).toList();
  }
}
