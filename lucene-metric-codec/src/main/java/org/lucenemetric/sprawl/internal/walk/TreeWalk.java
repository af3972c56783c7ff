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
import org.lucenemetric.sprawl.internal.measure.DocSubset;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Marks;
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
 * points of a bucket outright where that is cheaper than reading its rows.
 */
final class TreeWalk {
  /** The share of a bucket's rows that the table is taken to leave, under a filter's wide limit. */
  private static final double SELECTED_SHARE = 0.25;

  private final Walk walk;
  private final Walk.Listener listener;
  private final Limit limit;
  private final Candidates candidates;
  private final TableCosts costs;
  private final Regions regions;
  private final Leaves leaves;
  private final Branch branch;
  private final Frontier frontier;
  private final LongSet openedShared = new LongSet();

  /** The measurer's total cost at which the filter's points are marked. */
  private final double markingDue;

  private @Nullable Marks marks;
  private long opened;
  private long pointsSoFar;

  TreeWalk(Walk walk, Walk.Listener listener) throws IOException {
    DocSubset subset = walk.scope.subset();
    this.markingDue =
        subset == null
            ? Double.POSITIVE_INFINITY
            : walk.measurer.spent() + markingCost(walk, subset);
    this.walk = walk;
    this.listener = listener;
    this.limit = walk.limit;
    this.candidates = walk.candidates;
    this.costs = walk.costs();
    this.regions = walk.regions();
    this.leaves = regions.probe().leaves(candidates, costs);
    this.branch = new Branch(walk.meta, walk.data);
    this.frontier = new Frontier(limit.shrinks());
  }

  private static double markingCost(Walk walk, DocSubset subset) {
    return Marks.cost(subset.docs().cost(), walk.meta.points().size());
  }

  /** Walks the tree, given a lower bound on all the points that are still to be found. */
  void run(double minUnreached) throws IOException {
    frontier.push(minUnreached, walk.meta.tree());
    while (frontier.size() > 0) {
      double bound = frontier.nextBound();
      long node = frontier.pop();
      if (bound <= limit.get()) {
        open(node, bound);
      } else if (frontier.isBestFirst()) {
        break;
      }
    }
    leaves.catchUp(Double.POSITIVE_INFINITY);
  }

  private void open(long node, double inherited) throws IOException {
    double bound = inherited;
    if (NodeRefs.isShared(node)) {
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
    if (NodeRefs.kind(node) == NodeRefs.CLIQUE) {
      Clique clique = new Clique(walk.data, node);
      new Elimination(clique, leaf.first(), walk.measurer.target(), candidates).run();
    } else if (marks == null || !addIfFew(marks, leaf, bound)) {
      leaves.add(leaf, bound);
    }
    pointsSoFar += leaf.count();
    if (frontier.isBestFirst() && frontier.size() > 0) {
      leaves.catchUp(frontier.nextBound());
      if (!leaves.wantsBestFirst(pointsSoFar, walk.meta.points().size())) {
        frontier.switchToFileOrder(NodeRefs::position);
      }
    }
  }

  private void markIfDue() throws IOException {
    if (marks == null && walk.measurer.spent() >= markingDue) {
      DocSubset subset = Objects.requireNonNull(walk.scope.subset());
      limit.step(markingCost(walk, subset));
      marks = candidates.documents().mark(subset, walk.pointOfOrd(), walk.meta.points().size());
    }
  }

  /** Adds a bucket's marked points and returns true, if they cost less than reading its rows. */
  private boolean addIfFew(Marks wanted, Bucket bucket, double bound) throws IOException {
    int end = bucket.first() + bucket.count();
    double rows = Costs.NODE + bucket.count() * (costs.row() + SELECTED_SHARE * Costs.BOUND);
    double eachPoint = Math.min(costs.pointRow(), limit.valueCost());
    if (!wanted.hasAtMost(rows / eachPoint, bucket.first(), end)) {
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
    int bounded = 0;
    while (branch.nextEdge()) {
      if (marks != null && branch.covers() && hasNoMark(marks)) {
        continue;
      }
      bounded++;
      double bound = regions.minRemoteness(branch);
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

  /** Returns whether none of the points that the current edge covers is marked. */
  private boolean hasNoMark(Marks wanted) throws IOException {
    int end = branch.first() + branch.count();
    return wanted.next(branch.first(), end) == end;
  }
}
