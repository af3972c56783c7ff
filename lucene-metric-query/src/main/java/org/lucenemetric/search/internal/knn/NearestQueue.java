package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.sprawl.internal.store.Primitives.LongMap;

/**
 * The k nearest groups offered so far, each by its nearest document, in the order of remoteness and
 * then doc id. A document may be offered many times. Thread-safe.
 */
final class NearestQueue implements Grouping.Places {
  private final int k;
  private final @Nullable TieBreak tieBreak;

  /** See {@link Grouping#picksAMember}. */
  private final boolean picksAMember;

  /** How many more hits this queue and others may hold. Once it is negative, they all give up. */
  private final AtomicLong room;

  /** The nearest hit of each group that has a place. */
  private final LongMap<Hit> best = new LongMap<>(16);

  /**
   * The hits in {@link #best}, and those that a nearer hit of their group has superseded. The
   * superseded ones are dropped when they come to the top.
   */
  private final PriorityQueue<Hit> worstFirst = new PriorityQueue<>();

  /**
   * Hits that lost by their doc id alone: to the last place, or to another of their group. Doc
   * values read well only in order, so a tie-break field is consulted once, at the end.
   */
  private final List<Hit> tied = new ArrayList<>();

  /** The size of {@link #tied} at which those that have since been beaten outright are dropped. */
  private int tidyAt = 64;

  /** What an offer must beat: the last place once there are k, and the radius until then. */
  private volatile Hit lastPlace;

  /** Sorts from the worst to the best. */
  private static final class Hit implements Comparable<Hit> {
    final long group;
    final int doc;
    final double remoteness;
    boolean superseded;

    Hit(long group, int doc, double remoteness) {
      this.group = group;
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

  NearestQueue(KnnOptions options, double radius, @Nullable TieBreak tieBreak, AtomicLong room) {
    this.room = room;
    this.k = options.k();
    this.tieBreak = tieBreak;
    this.picksAMember = options.grouping().picksAMember();
    this.lastPlace = new Hit(-1, Integer.MAX_VALUE, radius);
  }

  /** Returns the greatest remoteness that can still win a place. */
  double limit() {
    return lastPlace.remoteness;
  }

  /** Returns the last document that can still win a place at the limit. */
  int lastWantedTie() {
    return tieBreak == null ? lastPlace.doc : Integer.MAX_VALUE;
  }

  @Override
  public void offer(long group, int doc, double remoteness) {
    Hit last = lastPlace;
    if (remoteness < last.remoteness
        || (remoteness == last.remoteness && (doc < last.doc || tieBreak != null))) {
      add(new Hit(group, doc, remoteness));
    }
  }

  private synchronized void add(Hit hit) {
    Hit known = best.get(hit.group);
    if (known != null) {
      boolean wins = hit.compareTo(known) > 0;
      if (hit.doc != known.doc && hit.remoteness == known.remoteness) {
        keepAsTied(wins ? new Hit(known.group, known.doc, known.remoteness) : hit);
      }
      if (!wins) {
        return;
      }
      known.superseded = true;
    }
    best.put(hit.group, hit);
    worstFirst.add(hit);
    if (known == null && best.size() <= k && room.decrementAndGet() < 0) {
      lastPlace = new Hit(-1, -1, -Double.MIN_VALUE); // no distance is below 0, so the search ends
    } else if (best.size() >= k) {
      Hit loser = best.size() > k ? removeLast() : null;
      lastPlace = last();
      if (loser != null && loser.remoteness == limit()) {
        keepAsTied(loser);
      }
    }
  }

  private void keepAsTied(Hit hit) {
    if (tieBreak != null && tied.add(hit) && tied.size() == tidyAt) {
      tied.removeIf(this::isBeaten);
      tidyAt = 2 * tied.size() + 64;
    }
  }

  /** Returns whether a hit is beyond the last place, or farther than another of its group. */
  private boolean isBeaten(Hit hit) {
    return hit.remoteness > limit()
        || hit.remoteness > best.getOrDefault(hit.group, hit).remoteness;
  }

  private Hit last() {
    while (worstFirst.element().superseded) {
      worstFirst.remove();
    }
    return worstFirst.element();
  }

  private Hit removeLast() {
    best.remove(last().group);
    return worstFirst.remove();
  }

  /** Ends the search and returns the winners. */
  Hits hits() throws IOException {
    Hits hits = new Hits();
    addTo(hits, -1);
    hits.sort();
    return hits;
  }

  /** Ends the search, adds every winner but {@code excluded}, and returns the number of winners. */
  synchronized int addTo(Hits hits, int excluded) throws IOException {
    tied.removeIf(this::isBeaten);
    for (Hit hit : tieBreak == null || tied.isEmpty() ? worstFirst : breakTies(tieBreak)) {
      if (!hit.superseded && hit.doc != excluded) {
        hits.add(hit.doc, hit.remoteness);
      }
    }
    return best.size();
  }

  /**
   * Returns the k best groups, each by its best document, with the field deciding equal remoteness.
   */
  private Collection<Hit> breakTies(TieBreak order) throws IOException {
    Map<Long, Hit> winners = new HashMap<>();
    Map<Integer, Hit> contenders = new HashMap<>();
    worstFirst.removeIf(hit -> hit.superseded);
    for (Hit hit : worstFirst) {
      if (picksAMember || hit.remoteness == limit()) {
        contenders.put(hit.doc, hit);
      } else {
        winners.put(hit.group, hit);
      }
    }
    tied.forEach(hit -> contenders.putIfAbsent(hit.doc, hit));
    Hits docs = new Hits();
    contenders.keySet().forEach(doc -> docs.add(doc, 0));
    docs.sort();
    List<Hit> ranked = new ArrayList<>();
    // If a group may have several contenders, all must be ranked: the first k could share a group.
    for (int doc : order.first(docs, picksAMember ? docs.size() : k - winners.size())) {
      ranked.add(Objects.requireNonNull(contenders.get(doc)));
    }
    ranked.sort(Comparator.comparingDouble(hit -> hit.remoteness)); // stable
    for (int i = 0; i < ranked.size() && winners.size() < k; i++) {
      winners.putIfAbsent(ranked.get(i).group, ranked.get(i));
    }
    return winners.values();
  }
}
