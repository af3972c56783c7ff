package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.internal.hppc.LongHashSet;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.table.Frontier;
import org.lucenemetric.sprawl.internal.table.Leaves;

/**
 * Opens each node whose region may hold a point within the limit.
 *
 * <p>Order matters only while the limit shrinks, and then the node with the least bound goes first.
 * Otherwise nodes are opened in the order of the file: a sequential pass, where nothing prunes.
 */
final class TreeWalk {
  private final Plan plan;
  private final Limit limit;
  private final Regions regions;
  private final Leaves leaves;
  private final Branch branch;
  private final Frontier frontier;
  private final LongHashSet openedShared = new LongHashSet();
  private long pointsUntilFileOrder;
  private long opened;

  /** Creates a walk that goes best first until it has come to leaves of so many points. */
  TreeWalk(Plan plan, Regions regions, Leaves leaves, long pointsUntilFileOrder) {
    this.plan = plan;
    this.limit = plan.candidates.limit();
    this.regions = regions;
    this.leaves = leaves;
    this.branch = new Branch(plan.meta, plan.data);
    this.frontier = new Frontier(pointsUntilFileOrder > 0);
    this.pointsUntilFileOrder = pointsUntilFileOrder;
  }

  /** Walks the tree, given a lower bound on all the points that are still to be found. */
  void run(double minUnreached, Walk.Listener listener) throws IOException {
    frontier.push(minUnreached, plan.meta.tree());
    while (frontier.size() > 0) {
      double bound = frontier.nextBound();
      long node = frontier.pop();
      if (bound <= limit.get()) {
        open(node, bound, listener);
      } else if (frontier.isBestFirst()) {
        break;
      }
    }
    leaves.catchUp(Double.POSITIVE_INFINITY);
  }

  private void open(long node, double inherited, Walk.Listener listener) throws IOException {
    double bound = inherited;
    if (NodeRefs.isShared(node)) {
      if (!openedShared.add(node)) {
        return;
      }
      // The region that led here need not hold the points that other edges are responsible for.
      bound = Double.NEGATIVE_INFINITY;
    }
    if (++opened > plan.meta.nodes()) {
      throw new CorruptIndexException("a search opened more nodes than there are", plan.data);
    }
    limit.step();
    listener.opens(node, plan.candidates);
    switch (NodeRefs.kind(node)) {
      case NodeRefs.BUCKET -> leaves.add(node, bound);
      case NodeRefs.CLIQUE -> plan.elimination(node).run();
      default -> followEdges(node, bound, listener);
    }
    if (frontier.isBestFirst() && !NodeRefs.isBranch(node) && frontier.size() > 0) {
      leaves.catchUp(frontier.nextBound());
      pointsUntilFileOrder -= NodeRefs.size(node);
      if (pointsUntilFileOrder < 0) {
        // This far in, little prunes and the limit has settled, so order is not worth its cost.
        frontier.switchToFileOrder(NodeRefs::position);
      }
    }
  }

  private void followEdges(long node, double inherited, Walk.Listener listener) throws IOException {
    branch.open(node);
    while (branch.nextEdge()) {
      double bound = regions.minRemoteness(branch);
      listener.bounds(branch.child(), bound);
      if (bound > limit.get()) {
        continue;
      }
      if (limit.canSkipMeasuring()
          && branch.covers()
          && regions.maxRemoteness(branch) <= limit.get()) {
        plan.candidates.acceptUnmeasured(branch.first(), branch.count());
      } else {
        frontier.push(bound > inherited ? bound : inherited, branch.child());
      }
    }
  }
}
