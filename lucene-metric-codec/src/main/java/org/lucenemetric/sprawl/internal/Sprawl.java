package org.lucenemetric.sprawl.internal;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.graph.Outline;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.walk.ResponsibilityCheck;
import org.lucenemetric.sprawl.internal.walk.RowCheck;
import org.lucenemetric.sprawl.internal.walk.Verifier;
import org.lucenemetric.sprawl.internal.walk.Walk;

/** One segment's stored graph of points and regions. Thread-safe. */
public final class Sprawl {
  private final SprawlMeta meta;

  /** The whole file. It is shared, so it is only ever cloned. */
  private final IndexInput data;

  /** Opens a sprawl in a file that the caller keeps open. */
  public Sprawl(SprawlMeta meta, IndexInput data) {
    this.meta = meta;
    this.data = data;
  }

  /** Returns the number of points. */
  public int size() {
    return meta.points().size();
  }

  /** Gives the collector every accepted document that has a value within its limit. */
  public void search(Measurer measurer, HitCollector collector) throws IOException {
    Walk.run(meta, data.clone(), measurer, collector, Walk.Listener.NONE);
  }

  /** Runs a range search, and describes what it did in each region. */
  public <R> R trace(Target ball, double radius, @Nullable Bits liveDocs, Trace.Factory<R> factory)
      throws IOException {
    return new Trace(meta, data.clone(), ball.measurer(), radius, liveDocs).run(factory);
  }

  /** As {@link #search}, but among the given documents, and with no walk. */
  public void verify(
      DocIdSetIterator docs, SortedSetDocValues ords, Measurer measurer, HitCollector collector)
      throws IOException {
    new Verifier(meta, data.clone(), measurer, collector, docs.cost()).run(docs, ords);
  }

  /** Returns whether verifying can check a row first, which makes it several times cheaper. */
  public boolean checksRows() {
    return meta.table().hasRowsByPoint();
  }

  /** Returns a test that may spare fetching single values, for one thread. */
  public RowCheck rowCheck(Target target) {
    return new RowCheck(meta, data, target);
  }

  /**
   * Checks that every point is in all the regions of some path to it, and in the region of every
   * edge that could eliminate it.
   *
   * @throws org.apache.lucene.index.CorruptIndexException naming a point for which that fails
   */
  public void checkResponsibility(EncodedMetric metric) throws IOException {
    new ResponsibilityCheck(meta, data.clone(), metric).run();
  }

  /** Describes the regions down to the given depth below the root. */
  public <R> R outline(int depth, Outline.Factory<R> factory) throws IOException {
    return new Outline<>(meta, data.clone(), factory).describeRoot(depth);
  }
}
