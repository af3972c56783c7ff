package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.internal.hppc.LongHashSet;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.root.block.BlockRoots;
import org.lucenemetric.sprawl.internal.root.block.BlockSearch;

/**
 * The one search, for every layout and every query: open each node whose region may hold a point
 * within the limit, which only shrinks.
 *
 * <p>Order matters only while the limit shrinks. Then the best node goes first; otherwise nodes are
 * opened in the order of the file, which is a sequential pass where nothing prunes.
 */
public final class Walk {
  private final SprawlMeta meta;
  private final IndexInput data;
  private final Visitor visitor;
  private final Regions regions;
  private final Buckets buckets;
  private final Branch branch;
  private final Frontier frontier;
  private @Nullable LongHashSet openedShared;
  private long opened;
  private long pointsPassed;

  private Walk(Sprawl sprawl, Visitor visitor) throws IOException {
    this.meta = sprawl.meta;
    this.data = visitor.data;
    this.visitor = visitor;
    this.regions = new Regions(meta.table(), data, visitor);
    this.buckets = new Buckets(meta.points().size(), data, regions.probes, visitor);
    this.branch = new Branch(meta, data);
    this.frontier = new Frontier(visitor.goal == Goal.NEAREST);
  }

  /**
   * Starts at the block roots, if there are any that help, and sets up for the tree only if needed.
   */
  public static void run(Sprawl sprawl, Visitor visitor) throws IOException {
    BlockRoots roots = sprawl.meta.blockRoots();
    if (roots == null
        || !visitor.target.isBall()
        || !new BlockSearch(sprawl, roots, visitor).run()) {
      new Walk(sprawl, visitor).descend();
    }
  }

  private void descend() throws IOException {
    frontier.push(Double.NEGATIVE_INFINITY, meta.root());
    while (frontier.size() > 0) {
      double bound = frontier.nextBound();
      long node = frontier.pop();
      if (bound <= visitor.limit()) {
        open(node, bound);
      } else if (frontier.isBestFirst()) {
        break;
      }
    }
    buckets.finish();
  }

  private void open(long node, double bound) throws IOException {
    if (NodeRefs.isShared(node) && !isNew(node)) {
      return;
    }
    if (++opened > meta.nodes()) {
      throw new CorruptIndexException("a search opened more nodes than there are", data);
    }
    visitor.step();
    if (NodeRefs.isBranch(node)) {
      // The region that led here need not hold the points that other edges are responsible for.
      followEdges(node, NodeRefs.isShared(node) ? Double.NEGATIVE_INFINITY : bound);
      return;
    }
    buckets.open(node, bound);
    pointsPassed += NodeRefs.size(node);
    if (frontier.isBestFirst() && frontier.size() > 0) {
      buckets.visitWaiting(frontier.nextBound());
      // This far in, little prunes and the limit has settled, so order is not worth its cost.
      if (buckets.canSweep() && pointsPassed > Math.max(4096, meta.points().size() / 4)) {
        frontier.sweep();
      }
    }
  }

  private boolean isNew(long shared) {
    if (openedShared == null) {
      openedShared = new LongHashSet();
    }
    return openedShared.add(shared);
  }

  private void followEdges(long node, double inherited) throws IOException {
    branch.open(node);
    while (branch.nextEdge()) {
      double bound = regions.minRemoteness(branch);
      if (bound > visitor.limit()) {
        continue;
      }
      if (visitor.goal == Goal.MATCHES
          && branch.covers()
          && regions.maxRemoteness(branch) <= visitor.limit()) {
        visitor.reportAll(branch.first(), branch.count());
      } else {
        frontier.push(bound > inherited ? bound : inherited, branch.child());
      }
    }
  }
}
