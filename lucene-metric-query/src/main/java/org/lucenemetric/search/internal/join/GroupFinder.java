package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.FixedBitSet;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;

/**
 * Joins near documents into groups by union-find. The documents of one value and block are joined
 * outright, and searches see only the first of them, so masses of equal values make no pairs.
 */
public final class GroupFinder {
  private final SelfJoin join;

  /** The first document of each value in each segment and block. */
  private final FixedBitSet firsts;

  /** Each document's link towards the lowest doc id of its group, which links to itself. */
  private final int[] links;

  /** Starts with each document in a group of its own. */
  public GroupFinder(SelfJoin join, int maxDoc) {
    this.join = join;
    this.firsts = new FixedBitSet(maxDoc);
    this.links = new int[maxDoc];
    Arrays.setAll(links, doc -> doc);
  }

  /** Returns the groups of two or more documents. */
  public List<int[]> run() throws IOException {
    for (ValueDocs segment : join.segments()) {
      joinEqualValues(segment);
    }
    join.forEachValue(
        (search, copies) -> {
          int doc = copies.docs()[0];
          search.run(
              copies.ord(),
              copies.block(),
              doc,
              Goal.MATCHES,
              firsts::get,
              (near, unused) -> union(doc, near));
        });
    return groups();
  }

  private void joinEqualValues(ValueDocs segment) {
    for (int ord = 0; ord < segment.valueCount(); ord++) {
      for (ValueDocs.Copies copies : segment.byBlock(ord)) {
        firsts.set(copies.docs()[0]);
        for (int doc : copies.docs()) {
          union(copies.docs()[0], doc);
        }
      }
    }
  }

  private synchronized void union(int a, int b) {
    int rootOfA = root(a);
    int rootOfB = root(b);
    links[Math.max(rootOfA, rootOfB)] = Math.min(rootOfA, rootOfB);
  }

  private int root(int doc) {
    int at = doc;
    while (links[at] != at) {
      links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }

  private synchronized List<int[]> groups() {
    int[] sizes = new int[links.length];
    for (int doc = 0; doc < links.length; doc++) {
      links[doc] = root(doc);
      sizes[links[doc]]++;
    }
    List<int[]> groups = new ArrayList<>();
    Map<Integer, int[]> byRoot = new HashMap<>();
    for (int doc = 0; doc < links.length; doc++) {
      int root = links[doc];
      if (root == doc && sizes[root] > 1) {
        groups.add(new int[sizes[root]]);
        byRoot.put(root, groups.get(groups.size() - 1));
      }
      int[] group = byRoot.get(root);
      if (group != null) {
        group[group.length - sizes[root]--] = doc;
      }
    }
    return groups;
  }
}
