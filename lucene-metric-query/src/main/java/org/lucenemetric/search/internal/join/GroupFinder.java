package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;

/**
 * Joins near documents into groups by union-find. The documents of a cell are joined outright, and
 * searches see only cells, so masses of equal values make no pairs.
 */
public final class GroupFinder {
  private final SelfJoin join;

  /** Each document's link towards the lowest doc id of its group, which links to itself. */
  private final int[] links;

  /** Starts with each document in a group of its own. */
  public GroupFinder(SelfJoin join, int maxDoc) {
    this.join = join;

    this.links = new int[maxDoc];
    Arrays.setAll(links, doc -> doc);
  }

  /** Returns the groups of two or more documents. */
  public List<int[]> run() throws IOException {
    join.forEachBatch(
        Goal.MATCHES,
        (search, from, to) -> {
          for (int cell = from; cell < to; cell++) {
            int doc = joinEqualValues(search.home(), cell);
            search.addForLater(cell, (segment, near, unused) -> union(doc, segment.doc(near, 0)));
          }
        });
    return groups();
  }

  /** Joins the documents of a cell, and returns the first. */
  private synchronized int joinEqualValues(Cells cells, int cell) {
    int first = cells.doc(cell, 0);
    for (int i = 1; i < cells.size(cell); i++) {
      union(first, cells.doc(cell, i));
    }
    return first;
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
    // A root is the lowest of its group, so it comes first. Its link is then replaced by the index
    // of the group.
    for (int doc = 0; doc < links.length; doc++) {
      int root = links[doc];
      if (root == doc && sizes[root] == 1) {
        continue;
      } else if (root == doc) {
        links[root] = groups.size();
        groups.add(new int[sizes[root]]);
      }
      int[] group = groups.get(links[root]);
      group[group.length - sizes[root]--] = doc;
    }
    return groups;
  }
}
