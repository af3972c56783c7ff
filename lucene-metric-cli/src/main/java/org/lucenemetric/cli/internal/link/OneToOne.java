package org.lucenemetric.cli.internal.link;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.lucenemetric.cli.internal.index.Finder;
import org.lucenemetric.cli.internal.index.Hit;
import org.lucenemetric.cli.internal.index.Search;

/**
 * Gives each query at most one row, and each row to at most one query. Of all pairs, the closest
 * are taken first, and ties in the order of the queries and then of their hits.
 *
 * <p>The pairs are never all listed. Each query knows only its first few hits, and is searched for
 * more when other queries have taken those. Equal queries share one list.
 */
public final class OneToOne {
  private static final int GROWTH = 4;

  /** The queries that are equal and have no row yet, and their hits. */
  private static final class Waiting {
    final Queue<Integer> queries = new ArrayDeque<>(1);
    final Search search;
    List<Hit> hits;
    int asked = 1;
    int next;

    Waiting(Search search, List<Hit> closest) {
      this.search = search;
      this.hits = closest;
    }

    /** Moves on to the first hit that is not taken, and returns whether there is one. */
    boolean skip(BitSet taken) throws IOException {
      for (; ; next++) {
        if (next == asked) {
          asked = (int) Math.min(Finder.ALL, (long) GROWTH * asked);
          hits = search.closest(asked);
        }
        if (next == hits.size() || !taken.get(hits.get(next).doc())) {
          return next < hits.size();
        }
      }
    }
  }

  private final Map<Object, Waiting> waiting = new HashMap<>();
  private int count;

  /**
   * Adds the next query.
   *
   * @param key equal only for queries that have the same hits
   * @param closest what the search returns for a k of 1
   */
  public void add(Object key, Search search, List<Hit> closest) {
    if (!closest.isEmpty()) {
      waiting.computeIfAbsent(key, first -> new Waiting(search, closest)).queries.add(count);
    }
    count++;
  }

  /** Returns the one hit or none of each query, in order, given the number of rows in the index. */
  public List<List<Hit>> assign(int rows) throws IOException {
    List<List<Hit>> assigned = new ArrayList<>(Collections.nCopies(count, List.of()));
    Queue<Waiting> closestFirst =
        new PriorityQueue<>(
            Comparator.comparingDouble((Waiting first) -> first.hits.get(first.next).distance())
                .thenComparingInt(first -> first.queries.element()));
    closestFirst.addAll(waiting.values());
    waiting.clear();
    BitSet taken = new BitSet();
    for (int free = rows; free > 0 && !closestFirst.isEmpty(); ) {
      Waiting first = closestFirst.remove();
      Hit hit = first.hits.get(first.next);
      if (!taken.get(hit.doc())) {
        taken.set(hit.doc());
        free--;
        assigned.set(first.queries.remove(), List.of(hit));
      }
      if (!first.queries.isEmpty() && first.skip(taken)) {
        closestFirst.add(first);
      }
    }
    return assigned;
  }
}
