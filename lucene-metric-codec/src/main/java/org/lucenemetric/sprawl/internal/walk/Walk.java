package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.graph.Leaf;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Documents;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.root.Root;
import org.lucenemetric.sprawl.internal.root.RootCursor;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.table.Bucket;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.TableCosts;
import org.lucenemetric.sprawl.internal.table.Workspace;

/**
 * The one search, for every layout and every query. It reads as one line: a root leads to {@link
 * Leaves}, the table rules out most of their points, and the {@link Candidates} that are left are
 * measured and their {@link Documents} collected. An instance serves one search of one segment.
 */
public final class Walk {
  /** Hears of the walk through the tree, so that a person can be shown it. */
  public interface Listener {
    /** Hears nothing. */
    Listener NONE = new Listener() {};

    /** Takes the lower bound that an edge gives on the node that it leads to. */
    default void bounds(long node, double minRemoteness) {}

    /** Hears that a node is about to be opened, while points of earlier ones may be waiting. */
    default void opens(long node, Candidates waiting) throws IOException {}
  }

  /** What {@link #advance} returns once the walk has ended. */
  static final int ENDED = Integer.MAX_VALUE;

  final SprawlMeta meta;

  /** The whole file. A clone is dear, so all parts share this one, and seek before they read. */
  final IndexInput data;

  final Measurer measurer;
  final Scope scope;
  final Limit limit;
  final Candidates candidates;

  /** The buffers of this walk's block, if it is in one. */
  @Nullable Workspace workspace;

  private @Nullable TreeWalk tree;
  private boolean overBudget;

  /**
   * Prepares a search in a clone of the whole file, and reads nothing yet.
   *
   * @param measurer of the sprawl's images, if it has any; see {@link Route}
   */
  public Walk(
      SprawlMeta meta, IndexInput data, Measurer measurer, HitCollector collector, Scope scope)
      throws IOException {
    this.meta = meta.walked();
    this.data = data;
    this.measurer = measurer;
    this.scope = scope;
    this.limit = new Limit(collector, measurer, scope.budget());
    Documents documents = new Documents(meta.postings(), Inputs.randomAccess(data), collector);
    this.candidates =
        new Candidates(
            measurer, limit, documents, this.meta.points().values().open(data), scope.firstPoint());
    if (meta.images() != null) {
      Limit exact = new Limit(collector, measurer.exact(), scope.budget());
      candidates.refineBy(
          new Candidates(
              measurer.exact(),
              exact,
              documents,
              meta.points().values().open(data),
              scope.firstPoint()));
    }
  }

  /** Gives the collector every accepted document that has a value within its limit. */
  public void run(Listener listener) throws IOException {
    advance(ENDED, listener);
  }

  /**
   * Goes on with the walk. It may pause before a leaf that starts at or after the given point, and
   * then returns that leaf's first point; otherwise it returns {@link #ENDED}.
   */
  int advance(int endPoint, Listener listener) throws IOException {
    try {
      if (tree == null) {
        tree = searchRoot(listener);
      }
      int next = tree == null ? ENDED : tree.advance(endPoint);
      if (next == ENDED) {
        candidates.flush();
      }
      return next;
    } catch (Limit.OverBudget e) {
      overBudget = true;
      return ENDED;
    }
  }

  /** Returns whether a walk that has ended did so within its budget. */
  boolean isComplete() {
    return !overBudget;
  }

  /** Reads the root while that pays, and returns the walk of the tree if any points are left. */
  private @Nullable TreeWalk searchRoot(Listener listener) throws IOException {
    RootCursor root = root();
    while (root.minUnreached() <= Math.min(limit.get(), Double.MAX_VALUE)) {
      if (!root.advance()) {
        return new TreeWalk(this, root.minUnreached(), listener);
      }
    }
    return null;
  }

  /** Returns the root to try before the tree. */
  RootCursor root() throws IOException {
    if (meta.tree() == Route.NO_TREE) {
      return new EveryPoint(meta.points().size(), candidates);
    }
    Root root = meta.root();
    return root == null
        ? RootCursor.NONE
        : root.open(measurer.target(), data, candidates, scope.ways());
  }

  /** Returns what the table costs for this target. */
  TableCosts costs() {
    return meta.table().costs().forTarget(measurer.target());
  }

  LongValues pointOfOrd() throws IOException {
    return meta.points().pointOfOrd().open(Inputs.randomAccess(data));
  }

  /** Places the target in the table, which measures its distance from any pivots. */
  Regions regions() throws IOException {
    limit.step(Costs.TREE_START + costs().placing());
    Foci foci = new Foci(pointOfOrd(), candidates);
    Target target = measurer.target();
    Probe probe = meta.table().probe(target, data, foci::measure);
    if (workspace != null) {
      probe.share(workspace);
    }
    return new Regions(probe, target, foci, limit);
  }

  /** Reads where the points and rows of a leaf are. */
  Bucket bucket(long leaf) throws IOException {
    return Leaf.bucket(data, leaf, meta.points().size());
  }
}
