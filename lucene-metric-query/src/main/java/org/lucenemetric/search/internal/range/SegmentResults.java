package org.lucenemetric.search.internal.range;

import java.io.IOException;
import org.apache.lucene.search.DocIdSet;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.search.internal.skip.NeighbourhoodCache;

/**
 * What the walks of one query have found in one segment. Lucene 10 may cut a segment into slices
 * and ask for a scorer of each: the first to need a walk makes it, and the others wait for it.
 */
final class SegmentResults {
  /** A walk that has yet to be made. */
  interface Attempt<T> {
    /** Returns what it found, or null if it gave up. */
    @Nullable T run() throws IOException;
  }

  final NeighbourhoodCache nearest = new NeighbourhoodCache();
  private @Nullable Hits hits;
  private @Nullable DocIdSet matches;
  private boolean gaveUp;

  synchronized @Nullable Hits hits(Attempt<Hits> walk) throws IOException {
    if (hits == null) {
      hits = walk.run();
    }
    return hits;
  }

  /** As {@link #hits}, but once one slice's first walk has given up, the others skip theirs. */
  synchronized @Nullable Hits firstHits(Attempt<Hits> walk) throws IOException {
    gaveUp = gaveUp || hits(walk) == null;
    return hits;
  }

  synchronized @Nullable DocIdSet matches(Attempt<DocIdSet> walk) throws IOException {
    if (matches == null) {
      matches = walk.run();
    }
    return matches;
  }
}
