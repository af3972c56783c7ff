package org.lucenemetric.sprawl.internal;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.graph.Outline;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Search;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.walk.Estimator;
import org.lucenemetric.sprawl.internal.walk.ResponsibilityCheck;
import org.lucenemetric.sprawl.internal.walk.Verifier;
import org.lucenemetric.sprawl.internal.walk.Walk;
import org.lucenemetric.sprawl.internal.walk.WalkBlock;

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
    new Walk(meta, data.clone(), measurer, collector, Scope.UNLIMITED).run(Walk.Listener.NONE);
  }

  /**
   * Runs a block of searches together, and returns those whose budgets ran out before their end.
   */
  public List<Search> search(List<Search> block) throws IOException {
    return WalkBlock.run(meta, data.clone(), block);
  }

  /** Returns the point of each of Lucene's ords, for one thread. */
  public LongValues pointOfOrd() throws IOException {
    return meta.points().pointOfOrd().open(Inputs.randomAccess(data.clone()));
  }

  /** Runs a range search, and describes what it did in each region. */
  public <R> R trace(Target ball, double radius, @Nullable Bits liveDocs, Trace.Factory<R> factory)
      throws IOException {
    return new Trace(meta, data.clone(), ball.measurer(), radius, liveDocs).run(factory);
  }

  /** Returns the means to measure given documents with no walk, for one thread. */
  public Verifier verifier(Measurer measurer, HitCollector collector) throws IOException {
    return new Verifier(meta, data.clone(), measurer, collector);
  }

  /** Returns what predicts the costs of searches for a target, for one thread. */
  public Estimator estimator(Measurer measurer) {
    return new Estimator(meta, data, measurer);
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
