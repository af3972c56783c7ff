package org.lucenemetric.bench.rival.sets;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Hits;
import org.lucenemetric.bench.rival.Nearest;

/** A list of sets for each token. A search counts how often each set is in the query's lists. */
public final class InvertedLists {
  private static final int[] NONE = {};

  private final Map<String, int[]> lists = new HashMap<>();
  private final int[] sizes;
  private final int[] empty;
  private final int[] counts;
  private final int[] touched;

  /** Indexes the sets. The searches share their counters, so only one may run at a time. */
  public InvertedLists(List<Set<String>> sets) {
    Map<String, Hits> growing = new HashMap<>();
    for (int doc = 0; doc < sets.size(); doc++) {
      for (String token : sets.get(doc)) {
        growing.computeIfAbsent(token, unseen -> new Hits()).collect(doc);
      }
    }
    growing.forEach((token, docs) -> lists.put(token, docs.docs()));
    sizes = sets.stream().mapToInt(Set::size).toArray();
    empty = IntStream.range(0, sets.size()).filter(doc -> sets.get(doc).isEmpty()).toArray();
    counts = new int[sets.size()];
    touched = new int[sets.size() + 1];
  }

  /** Returns the search for the sets of at least a similarity, which must be over 0. */
  public Finder<Set<String>> similar(double similarity) {
    return query -> {
      Hits hits = new Hits();
      int querySize = query.size();
      double share = similarity / (1 + similarity) - 1e-12;
      for (int i = 0, end = count(query); i < end; i++) {
        int doc = touched[i];
        if (counts[doc] >= share * (sizes[doc] + querySize)) {
          hits.collect(doc);
        }
        counts[doc] = 0;
      }
      return hits.docs();
    };
  }

  /** Returns the search for the k most similar sets. */
  public Finder<Set<String>> nearest(int k) {
    return query -> {
      Nearest nearest = new Nearest(k);
      int querySize = query.size();
      int end = count(query);
      // Sets that share nothing are all equally far, so any of them will do.
      for (int doc = 0, missing = k - end; missing > 0 && doc < sizes.length; doc++) {
        if (counts[doc] == 0 && sizes[doc] + querySize > 0) {
          nearest.offer(doc, 1);
          missing--;
        }
      }
      // A set that shares fewer cannot beat the k-th best, whatever its size.
      int needed = 0;
      for (int i = 0; i < end; i++) {
        int doc = touched[i];
        if (counts[doc] >= needed) {
          nearest.offer(doc, Overlap.distance(counts[doc], sizes[doc], querySize));
          needed = (int) (Math.max(0, 1 - nearest.limit()) * querySize);
        }
        counts[doc] = 0;
      }
      return nearest.docs();
    };
  }

  /** Counts the shared tokens, and returns how many sets that touched. */
  private int count(Set<String> query) {
    if (query.isEmpty()) {
      System.arraycopy(empty, 0, touched, 0, empty.length);
      return empty.length;
    }
    int end = 0;
    for (String token : query) {
      for (int doc : lists.getOrDefault(token, NONE)) {
        touched[end] = doc;
        end += (counts[doc]++ - 1) >>> 31; // kept only if its count was 0, without a branch
      }
    }
    return end;
  }
}
