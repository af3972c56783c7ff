package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.Arrays;
import org.lucenemetric.search.internal.Hits;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;

/** Lists each pair of near documents once, from the one with the lower doc id. */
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
    join.forEachValue(this::take);
  }

  // A pair's distance depends on all of a document's values and blocks. So a document that has
  // several of either is sought alone, under all of them, when the first of each comes up.
  private void take(PartnerSearch search, ValueDocs.Copies copies) throws IOException {
    int[] plain = new int[copies.docs().length];
    int count = 0;
    for (int doc : copies.docs()) {
      int[] ords = search.home().ords(doc);
      int[] blocks = join.blocks().ofDocs().toArray(doc);
      if (ords.length == 1 && blocks.length == 1) {
        plain[count++] = doc;
      } else if (ords[0] == copies.ord() && blocks[0] == copies.block()) {
        report(search, ords, blocks, new int[] {doc});
      }
    }
    if (count > 0) {
      report(
          search,
          new int[] {copies.ord()},
          new int[] {copies.block()},
          Arrays.copyOf(plain, count));
    }
  }

  /** Reports the pairs of some documents that all have exactly the given values and blocks. */
  private void report(PartnerSearch search, int[] ords, int[] blocks, int[] docs)
      throws IOException {
    Hits near = new Hits();
    for (int ord : ords) {
      for (int block : blocks) {
        search.run(ord, block, docs[0], Goal.DISTANCES, doc -> true, near::add);
      }
    }
    near.sort();
    for (int doc : docs) {
      int from = near.ceiling(0, doc + 1L);
      if (from < near.size()) {
        search.poll();
        emit(doc, near, from);
      }
    }
  }

  private synchronized void emit(int first, Hits near, int from) throws IOException {
    for (int i = from; i < near.size(); i++) {
      consumer.accept(first, near.doc(i), near.remoteness(i));
    }
  }
}
