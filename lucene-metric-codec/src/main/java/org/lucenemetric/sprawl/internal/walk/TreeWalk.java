package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.graph.Clique;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Marks;
import org.lucenemetric.sprawl.internal.measure.Subset;
import org.lucenemetric.sprawl.internal.store.Primitives.LongSet;
import org.lucenemetric.sprawl.internal.table.Bucket;
import org.lucenemetric.sprawl.internal.table.Frontier;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/**
 * Opens each node whose region may hold a point within the limit.
 *
 * <p>Order matters only while the limit shrinks, and then the node with the least bound goes first.
 * Otherwise nodes are opened in the order of the file: a sequential pass, where nothing prunes.
 *
 * <p>Under a filter, the walk starts by testing the documents of each candidate, which is cheapest
 * if hits come soon. Once it has cost as much as listing the filter's points would, it lists them
 * as {@link Marks}. From then on it passes over regions with no mark, and measures the marked
 * points of a bucket outright where that is cheaper than reading its rows. Where boxes prune
 * little, marks would spare few regions, and none are made.
 */
final class TreeWalk {

  /**
   * In a block, walks leave best-first order after this many times fewer points, since they share
   * cached rows only in the order of the file.
   */
  private static final int IN_STEP_HASTE = 4;

  /** A filter that has passed too few points for a limit is probably far: it is marked sooner. */
  private static final int HASTE_WITH_NO_LIMIT = 4;

  private final Walk walk;
  private final Walk.Listener listener;
  private final Limit limit;
  private final Candidates candidates;
  private final TableCosts costs;
  private final Regions regions;
  private final Leaves leaves;
  private final Branch branch;
  private final Frontier frontier;
  private @Nullable LongSet openedShared;

  /** The measurer's total cost when this walk began. */
  private final double spentBefore;

  /** The cost of marking the filter's points; infinite if there is none, or marks would not pay. */
  private final double markingCost;

  private @Nullable Marks marks;

  /** Whether other walks keep step with this one. */
  private boolean inStep;

  private long opened;
  private long pointsSoFar;

  /** Prepares a walk, given a lower bound on all the points that are still to be found. */
  TreeWalk(Walk walk, double minUnreached, Walk.Listener listener) throws IOException {
    this.spentBefore = walk.measurer.spent();
    this.walk = walk;
    this.listener = listener;
    this.limit = walk.limit;
    this.candidates = walk.candidates;
    this.costs = walk.costs();
    Subset subset = walk.scope.subset();
    this.markingCost =
        subset == null || !costs.boxesPrune()
            ? Double.POSITIVE_INFINITY
            : Marks.cost(subset.size(), walk.meta.points().size());
    this.regions = walk.regions();
    this.leaves = regions.probe().leaves(candidates, costs);
    this.branch = new Branch(walk.meta, walk.data);
    this.frontier = new Frontier(limit.shrinks());
    frontier.push(minUnreached, walk.meta.tree());
  }

  /**
   * As {@link Walk#advance}. It pauses only in the order of the file, and only once its rows have
   * cost {@link Costs#TREE_START}.
   */
  int advance(int endPoint) throws IOException {
    inStep = endPoint != Walk.ENDED;
    while (frontier.size() > 0) {
      double bound = frontier.nextBound();
      long node = frontier.pop();
      if (bound > limit.get()) {
        if (frontier.isBestFirst()) {
          break;
        }
        continue;
      }
      if (inStep && !frontier.isBestFirst() && !NodeRefs.isBranch(node) && !isShort()) {
        int first = walk.bucket(node).first();
        if (first >= endPoint) {
          frontier.push(bound, node);
          return first;
        }
      }
      open(node, bound);
    }
    leaves.catchUp(Double.POSITIVE_INFINITY);
    return Walk.ENDED;
  }

  /** Returns whether the rows read so far cost less than entering the tree did. */
  private boolean isShort() {
    return pointsSoFar * costs.row() < Costs.TREE_START;
  }

  private void open(long node, double inherited) throws IOException {
    double bound = inherited;
    if (NodeRefs.isShared(node)) {
      openedShared = openedShared == null ? new LongSet() : openedShared;
      if (!openedShared.add(node)) {
        return;
      }
      // The region that led here need not hold the points that other edges are responsible for.
      bound = Double.NEGATIVE_INFINITY;
    }
    if (++opened > walk.meta.nodes()) {
      throw new CorruptIndexException("a search opened more nodes than there are", walk.data);
    }
    limit.step(Costs.NODE);
    markIfDue();
    listener.opens(node, candidates);
    if (NodeRefs.isBranch(node)) {
      followEdges(node, bound);
      return;
    }
    Bucket leaf = walk.bucket(node);
    if (walk.scope.claims().test(leaf.first())) {
      search(node, leaf, bound);
    }

    pointsSoFar += leaf.count();
    if (frontier.isBestFirst() && frontier.size() > 0) {
      leaves.catchUp(frontier.nextBound());
      if (!leaves.wantsBestFirst(
          pointsSoFar * (inStep ? IN_STEP_HASTE : 1), walk.meta.points().size())) {
        frontier.switchToFileOrder(NodeRefs::position);
      }
    }
  }

  private void search(long node, Bucket leaf, double bound) throws IOException {
    if (NodeRefs.kind(node) == NodeRefs.CLIQUE) {
      Clique clique = new Clique(walk.data, node);
      new Elimination(clique, leaf.first(), walk.measurer.target(), candidates).run();
    } else if (marks == null || !addIfFew(marks, leaf, bound)) {
      leaves.add(leaf, bound);
    }
  }

  private void markIfDue() throws IOException {
    double due = limit.isInfinite() ? markingCost / HASTE_WITH_NO_LIMIT : markingCost;
    if (marks == null && walk.measurer.spent() - spentBefore >= due) {
      Subset subset = Objects.requireNonNull(walk.scope.subset());
      limit.step(markingCost);
      marks = candidates.documents().mark(subset, walk.pointOfOrd(), walk.meta.points().size());
    }
  }

  /** Adds a bucket's marked points and returns true, if they cost less than reading its rows. */
  private boolean addIfFew(Marks wanted, Bucket bucket, double bound) throws IOException {
    int end = bucket.first() + bucket.count();
    double rows = Costs.NODE + bucket.count() * costs.row();
    if (!wanted.hasAtMost(rows / limit.valueCost(), bucket.first(), end)) {
      return false;
    }
    for (int at = wanted.next(bucket.first(), end); at < end; at = wanted.next(at + 1, end)) {
      candidates.add(at, bound);
    }
    if (limit.isInfinite()) {
      candidates.flush();
    }
    return true;
  }

  private void followEdges(long node, double inherited) throws IOException {
    branch.open(node);
    // Preparing a quick test for one limit pays only if that limit stays. A listener wants true
    // bounds.
    double enough =
        limit.shrinks() || listener != Walk.Listener.NONE ? Double.POSITIVE_INFINITY : limit.get();
    int bounded = 0;
    while (branch.nextEdge()) {
      if (branch.covers() && coversNothingWanted()) {
        continue;
      }
      bounded++;
      double bound = regions.minRemoteness(branch, enough);
      listener.bounds(branch.child(), bound);
      if (bound > limit.get()) {
        continue;
      }
      if (limit.canSkipMeasuring()
          && branch.covers()
          && regions.maxRemoteness(branch) <= limit.get()) {
        candidates.acceptUnmeasured(branch.first(), branch.count());
      } else {
        frontier.push(bound > inherited ? bound : inherited, branch.child());
      }
    }
    limit.step(bounded * Costs.BOUND);
  }

  /** Returns whether the current edge's points are all before the scope, or all unmarked. */
  private boolean coversNothingWanted() throws IOException {
    int end = branch.first() + branch.count();
    return end <= candidates.firstPoint()
        || (marks != null && marks.next(branch.first(), end) == end);
  }
}
