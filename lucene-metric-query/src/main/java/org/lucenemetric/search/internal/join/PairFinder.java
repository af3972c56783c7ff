package org.lucenemetric.search.internal.join;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.SortedSetDocValues;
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

  private void take(SelfJoin.Batch batch, int ord, int[] docs) throws IOException {
    int[] singleValued = new int[docs.length];
    int count = 0;
    for (int doc : docs) {
      if (batch.home().isMultiValued(doc)) {
        takeMultiValued(batch, ord, doc);
      } else {
        singleValued[count++] = doc;
      }
    }
    if (count > 0) {
      report(batch, new long[] {ord}, Arrays.copyOf(singleValued, count));
    }
  }

  // A pair's distance depends on all values of the document, so they are sought together, when the
  // first of them comes up.
  private void takeMultiValued(SelfJoin.Batch batch, int ord, int doc) throws IOException {
    SortedSetDocValues values = batch.segment().field().docValues();
    if (values.advanceExact(doc) && values.nextOrd() == ord) {
      long[] ords = new long[values.docValueCount()];
      ords[0] = ord;
      for (int i = 1; i < ords.length; i++) {
        ords[i] = values.nextOrd();
      }
      report(batch, ords, new int[] {doc});
    }
  }

  /** Reports the pairs of some documents that all have exactly the given values. */
  private void report(SelfJoin.Batch batch, long[] ords, int[] docs) throws IOException {
    Hits near = new Hits();
    for (long ord : ords) {
      batch.search(ord, Goal.DISTANCES, leaf -> leaf.reader().getLiveDocs(), near::add);
    }
    near.sort();
    for (int doc : docs) {
      int first = batch.home().leaf().docBase + doc;
      int from = near.ceiling(0, first + 1L);
      if (from < near.size()) {
        batch.segment().poll();
        emit(first, near, from);
      }
    }
  }

  private synchronized void emit(int first, Hits near, int from) throws IOException {
    for (int i = from; i < near.size(); i++) {
      consumer.accept(first, near.doc(i), near.remoteness(i));
    }
  }
}
