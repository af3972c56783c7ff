package org.lucenemetric.bench.rival.sets;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lucenemetric.bench.rival.Finder;
import org.lucenemetric.bench.rival.Groups;
import org.lucenemetric.bench.rival.Hits;

/** A Jaccard scan over numbered tokens. Sets are grouped by size, and only some groups are read. */
public final class SetScan {
  private SetScan() {}

  /** Returns the search for the sets of at least a similarity. */
  public static Finder<Set<String>> similar(List<Set<String>> sets, double similarity) {
    Groups groups = new Groups(sets.stream().mapToInt(Set::size).toArray());
    Map<String, Integer> numbers = new HashMap<>();
    int[] tokens = new int[sets.stream().mapToInt(Set::size).sum()];
    int[] offsets = new int[sets.size() + 1];
    for (int at = 0, filled = 0; at < sets.size(); offsets[++at] = filled) {
      for (String token : sets.get(groups.doc(at))) {
        tokens[filled++] = numbers.computeIfAbsent(token, unseen -> numbers.size());
      }
    }
    // The last place takes the tokens that no set has.
    byte[] inQuery = new byte[numbers.size() + 1];
    return query -> {
      query.forEach(token -> inQuery[numbers.getOrDefault(token, numbers.size())] = 1);
      Hits hits = new Hits();
      for (int size = 0; size <= groups.maxSize(); size++) {
        int needed = Overlap.needed(similarity, size, query.size());
        if (needed <= Math.min(size, query.size())) {
          for (int at = groups.start(size), end = groups.start(size + 1); at < end; at++) {
            if (shared(tokens, offsets[at], offsets[at + 1], inQuery) >= needed) {
              hits.collect(groups.doc(at));
            }
          }
        }
      }
      query.forEach(token -> inQuery[numbers.getOrDefault(token, numbers.size())] = 0);
      return hits.docs();
    };
  }

  private static int shared(int[] tokens, int from, int to, byte[] inQuery) {
    int shared = 0;
    for (int i = from; i < to; i++) {
      shared += inQuery[tokens[i]];
    }
    return shared;
  }
}
