package org.lucenemetric.search.internal.join;

import java.io.IOException;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;

/**
 * Lists each pair of near documents once.
 *
 * <p>A <i>plain</i> document is in just one cell, so the pairs of plain documents follow from the
 * pairs of cells. Any other document's distance depends on all of its values and blocks. It is
 * sought alone under all of them, and reports its pairs with plain documents and with later ones.
 */
public final class PairFinder {
  private final SelfJoin join;
  private final Sink consumer;

  /** Receives the pairs, from one thread at a time. */
  public interface Sink {
    /** Takes two doc ids of the searcher, the lower first, and their distance. */
    void accept(int first, int second, double distance) throws IOException;
  }

  /** Prepares to hand the pairs of a join to a consumer. */
  public PairFinder(SelfJoin join, Sink consumer) {
    this.join = join;
    this.consumer = consumer;
  }

  /** Finds all the pairs. */
  public void run() throws IOException {
    join.forEachBatch(
        Goal.DISTANCES,
        (search, from, to) -> {
          for (int cell = from; cell < to; cell++) {
            take(search, cell);
          }
        });
  }

  private void take(PartnerSearch search, int cell) throws IOException {
    Cells home = search.home();
    boolean hasPlain = false;
    for (int i = 0; i < home.size(cell); i++) {
      int doc = home.doc(cell, i);
      if (home.isPlain(doc)) {
        hasPlain = true;
        if (i + 1 < home.size(cell)) {
          search.poll();
          emit(doc, home, cell, i + 1, 0);
        }
      } else if (home.cellsOf(doc)[0] == cell) {
        seekAlone(search, doc);
      }
    }
    if (hasPlain) {
      search.addForLater(
          cell,
          (segment, near, distance) -> {
            for (int i = 0; i < home.size(cell); i++) {
              if (i > 0) {
                search.poll();
              }
              if (home.isPlain(home.doc(cell, i))) {
                emit(home.doc(cell, i), segment, near, 0, distance);
              }
            }
          });
    }
  }

  /** Pairs a document with the plain documents of a cell, from the one at the given index on. */
  private synchronized void emit(int doc, Cells segment, int cell, int from, double distance)
      throws IOException {
    for (int i = from; i < segment.size(cell); i++) {
      int other = segment.doc(cell, i);
      if (segment.isPlain(other)) {
        consumer.accept(Math.min(doc, other), Math.max(doc, other), distance);
      }
    }
  }

  private void seekAlone(PartnerSearch search, int doc) throws IOException {
    Hits near = new Hits();
    for (int own : search.home().cellsOf(doc)) {
      search.add(
          own,
          (segment, cell) -> hasPartner(doc, segment, cell),
          (segment, cell, distance) -> {
            for (int i = 0; i < segment.size(cell); i++) {
              if (isPartner(doc, segment, segment.doc(cell, i))) {
                near.add(segment.doc(cell, i), distance);
              }
            }
          });
    }
    search.flush();
    near.sort();
    synchronized (this) {
      for (int i = 0; i < near.size(); i++) {
        consumer.accept(Math.min(doc, near.doc(i)), Math.max(doc, near.doc(i)), near.remoteness(i));
      }
    }
  }

  private static boolean isPartner(int doc, Cells segment, int other) {
    return other > doc || segment.isPlain(other);
  }

  private static boolean hasPartner(int doc, Cells segment, int cell) {
    for (int i = segment.size(cell) - 1; i >= 0; i--) {
      if (isPartner(doc, segment, segment.doc(cell, i))) {
        return true;
      }
    }
    return false;
  }
}
