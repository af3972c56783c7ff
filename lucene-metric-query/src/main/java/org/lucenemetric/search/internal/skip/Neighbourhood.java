package org.lucenemetric.search.internal.skip;

import org.apache.lucene.search.DocIdSetIterator;
import org.lucenemetric.search.internal.Hits;

/**
 * All of a segment's documents, deleted or not, whose remoteness is at most a <i>reach</i>. Any
 * document that is not listed is farther, or has no value. Immutable.
 */
final class Neighbourhood {
  /** What is known before any walk. No limit is within its reach, as NaN compares false. */
  static final Neighbourhood UNKNOWN = new Neighbourhood(new Hits(), Double.NaN);

  private final Hits hits;
  private final double reach;

  /** For each hit, the index of the next one that is nearer, or the number of hits. */
  private final int[] nextNearer;

  /** Takes sorted hits that are all within the reach. */
  Neighbourhood(Hits hits, double reach) {
    this.hits = hits;
    this.reach = reach;
    this.nextNearer = new int[hits.size()];
    for (int i = hits.size() - 1; i >= 0; i--) {
      int next = i + 1;
      while (next < hits.size() && hits.remoteness(next) >= hits.remoteness(i)) {
        next = nextNearer[next];
      }
      nextNearer[i] = next;
    }
  }

  /** Returns whether every document within a limit is listed. */
  boolean covers(double limit) {
    return limit <= reach;
  }

  /** Returns the document at an index, and {@code NO_MORE_DOCS} after the last. */
  int doc(int index) {
    return index < hits.size() ? hits.doc(index) : DocIdSetIterator.NO_MORE_DOCS;
  }

  double remoteness(int index) {
    return hits.remoteness(index);
  }

  /** Returns the index of the first document that is at least as given, starting from a guess. */
  int ceiling(int guess, int doc) {
    if (guess > 0 && doc(guess - 1) >= doc) {
      return hits.ceiling(0, doc);
    } else if (doc(guess) >= doc) {
      return guess;
    }
    return doc(guess + 1) >= doc ? guess + 1 : hits.ceiling(guess, doc);
  }

  /** Returns a lower bound on the remoteness of any document in a range, both ends included. */
  double minRemoteness(int firstDoc, int lastDoc) {
    double least = Double.isNaN(reach) ? Double.NEGATIVE_INFINITY : Math.nextUp(reach);
    int index = hits.ceiling(0, firstDoc);
    for (; index < hits.size() && hits.doc(index) <= lastDoc; index = nextNearer[index]) {
      least = hits.remoteness(index);
    }
    return least;
  }
}
