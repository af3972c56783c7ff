package org.lucenemetric.search.internal.knn;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.SegmentSearcher;
import org.lucenemetric.sprawl.internal.measure.HitCollector;

/** Offers one segment's documents, or their parents, to the nearest of the whole index. */
final class KnnCollector implements HitCollector {
  private final NearestQueue nearest;
  private final SegmentSearcher segment;
  private final int docBase;
  private final @Nullable Bits live;
  private final @Nullable BitSet parents;
  private @Nullable Bits accepted;

  KnnCollector(
      NearestQueue nearest,
      SegmentSearcher segment,
      int docBase,
      @Nullable Bits live,
      @Nullable BitSet parents) {
    this.nearest = nearest;
    this.segment = segment;
    this.docBase = docBase;
    this.live = live;
    this.parents = parents;
    this.accepted = live;
  }

  /** Accepts only those live documents that pass, and returns this collector. */
  KnnCollector restrictedTo(Bits passing) {
    accepted = live == null ? passing : new Both(passing, live);
    return this;
  }

  @Override
  public Goal goal() {
    return Goal.NEAREST;
  }

  @Override
  public double limit() {
    return nearest.limit();
  }

  // Ties go to the lower doc id. A parent's id is above its children's, so if a child's is too high
  // to win a tie, so is its parent's.
  @Override
  public int lastWantedTie() {
    return nearest.lastWantedTie() - docBase;
  }

  @Override
  public @Nullable Bits accepted() {
    return accepted;
  }

  @Override
  public void collect(int doc, double remoteness) {
    if (parents == null) {
      nearest.offer(docBase + doc, remoteness);
    } else if (doc < parents.length()) {
      int parent = parents.nextSetBit(doc);
      if (parent != DocIdSetIterator.NO_MORE_DOCS && (live == null || live.get(parent))) {
        nearest.offer(docBase + parent, remoteness);
      }
    }
  }

  @Override
  public void poll() throws IOException {
    segment.poll();
  }

  private record Both(Bits first, Bits second) implements Bits {
    @Override
    public boolean get(int index) {
      return first.get(index) && second.get(index);
    }

    @Override
    public int length() {
      return first.length();
    }
  }
}
