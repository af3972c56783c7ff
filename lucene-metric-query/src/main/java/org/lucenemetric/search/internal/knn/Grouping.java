package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * Which documents compete as one in a search for the nearest, and which document then stands for
 * them. Only the nearest of a group takes a place.
 */
public interface Grouping {
  /** Each document is a group of its own. */
  Grouping NONE =
      () ->
          leaf ->
              (doc, remoteness, nearest) -> {
                nearest.offer(leaf.docBase + doc, leaf.docBase + doc, remoteness);
              };

  /** The groups of one search of an index. Thread-safe. */
  interface Groups {
    /** Returns the groups of a segment, for one thread; or null if it has none. */
    @Nullable InSegment in(LeafReaderContext leaf) throws IOException;
  }

  /** The groups of one segment. */
  interface InSegment {
    /** Offers a document under its group, unless it has none. Documents come in any order. */
    void offer(int doc, double remoteness, Places nearest) throws IOException;
  }

  /** The places that groups compete for. */
  interface Places {
    /** Takes a group's number, and the doc id in the whole index of the document to match. */
    void offer(long group, int doc, double remoteness);
  }

  /** Starts a search. */
  Groups start();

  /** Returns whether a group's hit may be any of its documents, and not always the same one. */
  default boolean picksAMember() {
    return false;
  }
}
