package org.lucenemetric.sprawl.internal;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.internal.hppc.LongHashSet;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.sprawl.internal.HitCollector.Goal;

/**
 * The one search, for every layout and every query: open each node whose region may hold a point
 * within the limit, which only shrinks.
 *
 * <p>Order matters only while the limit shrinks. Then the best node goes first; otherwise nodes are
 * opened in the order of the file, which is a sequential pass where nothing prunes.
 */
final class Walk {
  private final SprawlMeta meta;
  private final IndexInput data;
  private final Visitor visitor;
  private final Regions regions;
  private final Buckets buckets;
  private final Branch branch;
  private final Frontier frontier;
  private final LongHashSet openedShared = new LongHashSet();
  private long opened;
  private long pointsPassed;

  Walk(Sprawl sprawl, Visitor visitor) throws IOException {
    this.meta = sprawl.meta;
    this.data = sprawl.data.clone();
    this.visitor = visitor;
    this.regions = new Regions(meta.table(), data, visitor);
    this.buckets = new Buckets(meta.points().size(), data, regions.probes, visitor);
    this.branch = new Branch(meta, data);
    this.frontier = new Frontier(visitor.goal == Goal.NEAREST);
  }

  void run() throws IOException {
    if (meta.blockRoots() != null
        && visitor.target.isBall()
        && new BlockSearch(meta, meta.blockRoots(), data, visitor).run()) {
      return;
    }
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
    if (Refs.isShared(node) && !openedShared.add(node)) {
      return;
    }
    if (++opened > meta.nodes()) {
      throw new CorruptIndexException("a search opened more nodes than there are", data);
    }
    visitor.step();
    if (Refs.isBranch(node)) {
      // The region that led here need not hold the points that other edges are responsible for.
      followEdges(node, Refs.isShared(node) ? Double.NEGATIVE_INFINITY : bound);
      return;
    }
    buckets.open(node);
    pointsPassed += Refs.size(node);
    if (frontier.isBestFirst() && frontier.size() > 0) {
      buckets.visitWaiting(frontier.nextBound());
      // This far in, little prunes and the limit has settled, so order is not worth its cost.
      if (pointsPassed > Math.max(4096, meta.points().size() / 4)) {
        frontier.sweep();
      }
    }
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
