package org.lucenemetric.sprawl.internal;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.graph.Outline;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Search;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.store.Images;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.walk.Estimator;
import org.lucenemetric.sprawl.internal.walk.ResponsibilityCheck;
import org.lucenemetric.sprawl.internal.walk.Route;
import org.lucenemetric.sprawl.internal.walk.Verifier;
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

  /**
   * Returns whether this sprawl was built as the metric would build it: with the same lower bound,
   * or with none. If not, searches measure every value. Pivots are no use to a metric that has
   * gained a bound, as it no longer promises the triangle inequality.
   */
  public boolean suits(EncodedMetric metric) throws IOException {
    Bound bound = metric.bound();
    Images images = meta.images();
    if (bound == null || images == null) {
      return bound == null && images == null;
    }
    return images.areThoseOf(bound, meta.points(), data);
  }

  private Route route(Measurer measurer) throws IOException {
    return Route.of(meta, suits(measurer.target().metric()), measurer);
  }

  /** Gives the collector every accepted document that has a value within its limit. */
  public void search(Measurer measurer, HitCollector collector) throws IOException {
    search(List.of(new Search(measurer, collector, Scope.UNLIMITED)));
  }

  /**
   * Runs a block of searches under one metric together, and returns those whose budgets ran out
   * before their end.
   */
  public List<Search> search(List<Search> block) throws IOException {
    boolean suits = block.isEmpty() || suits(block.get(0).measurer().target().metric());
    return WalkBlock.run(meta, suits, data.clone(), block);
  }

  /** Returns the point of each of Lucene's ords, for one thread. */
  public LongValues pointOfOrd() throws IOException {
    return meta.points().pointOfOrd().open(Inputs.randomAccess(data.clone()));
  }

  /** Runs a range search, and describes what it did in each region. */
  public <R> R trace(Target ball, double radius, @Nullable Bits liveDocs, Trace.Factory<R> factory)
      throws IOException {
    return new Trace(meta, data.clone(), route(ball.measurer()), radius, liveDocs).run(factory);
  }

  /** Returns the means to measure given documents with no walk, for one thread. */
  public Verifier verifier(Measurer measurer, HitCollector collector) throws IOException {
    Route route = route(measurer);
    return new Verifier(route.meta(), data.clone(), route.measurer(), collector);
  }

  /** Returns what predicts the costs of searches for a target, for one thread. */
  public Estimator estimator(Measurer measurer) throws IOException {
    Route route = route(measurer);
    return new Estimator(route.meta(), data, route.measurer());
  }

  /**
   * Checks that every point is in all the regions of some path to it, and in the region of every
   * edge that could eliminate it.
   *
   * @throws CorruptIndexException naming a point for which that fails
   */
  public void checkResponsibility(EncodedMetric metric) throws IOException {
    if (!suits(metric)) {
      return; // no search relies on its regions
    }
    Bound bound = metric.bound();
    Images images = meta.images();
    int stale =
        bound == null || images == null
            ? -1
            : images.findStale(bound, meta.points(), data.clone(), size());
    if (stale >= 0) {
      throw new CorruptIndexException(
          "point " + stale + " is indexed by another value than the lower bound's map now gives",
          data);
    }
    new ResponsibilityCheck(meta.walked(), data.clone(), bound == null ? metric : bound.metric())
        .run();
  }

  /** Describes the regions down to the given depth below the root. */
  public <R> R outline(int depth, Outline.Factory<R> factory) throws IOException {
    return new Outline<>(meta, data.clone(), factory).describeRoot(depth);
  }
}
