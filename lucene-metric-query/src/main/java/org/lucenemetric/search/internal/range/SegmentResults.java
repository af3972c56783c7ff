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
  interface Search<T> {
    T run() throws IOException;
  }

  /** A walk that gives up, and returns null, if the range is wide. */
  interface Attempt {
    @Nullable Hits run() throws IOException;
  }

  final NeighbourhoodCache nearest = new NeighbourhoodCache();
  private @Nullable Hits hits;
  private @Nullable DocIdSet matches;
  private boolean wide;

  synchronized Hits hits(Search<Hits> search) throws IOException {
    if (hits == null) {
      hits = search.run();
    }
    return hits;
  }

  synchronized @Nullable Hits hitsUnlessWide(Attempt search) throws IOException {
    if (hits == null && !wide) {
      hits = search.run();
      wide = hits == null;
    }
    return hits;
  }

  synchronized DocIdSet matches(Search<DocIdSet> search) throws IOException {
    if (matches == null) {
      matches = search.run();
    }
    return matches;
  }
}
