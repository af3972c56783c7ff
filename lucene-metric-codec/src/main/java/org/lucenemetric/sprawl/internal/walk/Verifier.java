package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.MeasuringLoop;
import org.lucenemetric.sprawl.internal.measure.PointBounds;
import org.lucenemetric.sprawl.internal.measure.PointQueue;
import org.lucenemetric.sprawl.internal.measure.Screen;
import org.lucenemetric.sprawl.internal.store.Inputs;

/** Measures the values of given documents, with no walk: the way to search under a tight filter. */
public final class Verifier {
  private static final int BATCH = 64;

  private final HitCollector collector;
  private final LongValues pointOfOrd;
  private final PointQueue queue;
  private final int[] docs = new int[BATCH];

  /** The ord of each document's value, and then its point. */
  private final int[] points = new int[BATCH];

  private int size;

  /** Prepares to verify about so many documents, in a clone of the whole file. */
  public Verifier(
      SprawlMeta meta,
      IndexInput data,
      Measurer measurer,
      HitCollector collector,
      long expectedDocs)
      throws IOException {
    this.collector = collector;
    this.pointOfOrd = meta.points().pointOfOrd().open(Inputs.randomAccess(data));
    Limit limit = new Limit(collector, measurer.target());
    PointQueue loop =
        new MeasuringLoop(
            measurer,
            limit,
            meta.points().values().open(data),
            (point, doc, remoteness) -> collector.collect(doc, remoteness));
    PointBounds rows =
        expectedDocs < RowCheck.MIN_VALUES ? null : RowCheck.rows(meta, measurer.target(), data);
    this.queue = rows == null ? loop : new Screen(rows, limit, loop);
  }

  /** Gives the collector those of the documents that are accepted and within its limit. */
  public void run(DocIdSetIterator wanted, SortedSetDocValues ords) throws IOException {
    collector.poll();
    Bits accepted = collector.accepted();
    for (int doc = wanted.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = wanted.nextDoc()) {
      if ((accepted == null || accepted.get(doc)) && ords.advanceExact(doc)) {
        for (int left = ords.docValueCount(); left > 0; left--) {
          docs[size] = doc;
          points[size] = (int) ords.nextOrd();
          if (++size == BATCH) {
            drain();
          }
        }
      }
    }
    drain();
    queue.flush();
  }

  /** Looks all the points up before it uses any, so that their cache misses overlap. */
  private void drain() throws IOException {
    for (int i = 0; i < size; i++) {
      points[i] = (int) pointOfOrd.get(points[i]);
    }
    for (int i = 0; i < size; i++) {
      queue.add(points[i], docs[i]);
    }
    size = 0;
  }
}
