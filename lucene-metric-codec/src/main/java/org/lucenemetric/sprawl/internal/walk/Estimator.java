package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.Estimate;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Marks;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.root.Root;
import org.lucenemetric.sprawl.internal.table.Bucket;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Selection;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/** Predicts what searches of one sprawl for one target will cost, in the units of {@link Costs}. */
public final class Estimator {
  /** The most nodes of each level of the tree that an estimate opens. */
  private static final int SAMPLED_NODES = 4;

  /** The share of its rows that a table with weak boxes leaves, under a filter's wider limit. */
  private static final double SELECTED_SHARE = 0.25;

  private final SprawlMeta meta;
  private final IndexInput shared;
  private final Measurer measurer;
  private final TableCosts table;
  private final int points;

  /** Takes the whole file, which it clones if it comes to read any of it. */
  public Estimator(SprawlMeta meta, IndexInput shared, Measurer measurer) {
    this.meta = meta;
    this.shared = shared;
    this.measurer = measurer;
    this.table = meta.table().costs().forTarget(measurer.target());
    this.points = meta.points().size();
  }

  /** Returns the cost of verifying one document's value. */
  public double verifyCost(double limit) {
    // With no limit, no row can rule a value out, and each has to be fetched.
    double row = limit == Double.POSITIVE_INFINITY ? limit : table.pointRow();
    return Costs.POINT_OF_DOC + Math.min(row, Costs.CACHE_MISS + measurer.valueCost(limit));
  }

  /** Returns the cost of verifying so many documents at once, under a limit that may shrink. */
  public double verifyingCost(long docs, double limit) {
    double byValue = docs * (Costs.CACHE_MISS + measurer.valueCost(limit));
    return docs * Costs.POINT_OF_DOC
        + Math.min(byValue, table.placing() + (docs + 1) * table.pointRow());
  }

  /** Returns the least that a walk through the tree usually costs, with no filter. */
  public double walkCost() {
    if (meta.tree() == Route.NO_TREE) {
      return points * Costs.BOUND;
    }
    return startCost() + table.openedShare() * points * table.row();
  }

  /** Returns how much of a walk's usual cost threads could share: counting sets is not shared. */
  public double sharableCost() {
    Root root = meta.root();
    return meta.tree() == Route.NO_TREE || (root != null && root.counts())
        ? 0
        : walkCost() - startCost();
  }

  private double startCost() {
    double call = measurer.valueCost(Double.POSITIVE_INFINITY);
    return Costs.TREE_START + table.placing() + table.pivots() * call;
  }

  /** Returns the least that a walk among so many documents usually costs. It reads nothing. */
  public double walkCostAmong(long docs) {
    if (meta.tree() == Route.NO_TREE) {
      return walkCost() + docs * measurer.valueCost(Double.POSITIVE_INFINITY);
    } else if (docs >= points) {
      return walkCost();
    } else if (table.boxesPrune()) {
      // It goes down the tree before marking and again after, and marking is due at its own cost.
      return 2 * (walkCost() + Marks.cost(docs, points));
    }
    // Under the wider limit that a filter gives, boxes and gates spare little, so rows cost double.
    return walkCost() + table.openedShare() * points * (table.row() + SELECTED_SHARE * Costs.BOUND);
  }

  /**
   * Estimates a walk to a fixed limit, from the lengths of a root's lists or from a few sampled
   * nodes. If that would cost more than allowed, it reports every point and the least usual cost:
   * the caller then neither counts on few hits, nor gives up on a walk untried.
   */
  public Estimate estimate(double limit, double allowance) throws IOException {
    if (limit == Double.POSITIVE_INFINITY) {
      return new Estimate(points, walkCost() + points * (measurer.valueCost(limit) + Costs.HIT));
    }
    Scope scope = Scope.UNLIMITED.within(allowance);
    Walk walk =
        new Walk(meta, shared.clone(), measurer, new FixedLimit(limit, Goal.DISTANCES), scope);
    Estimate found;
    try {
      found = walk.root().estimate();
      found = found == null && 2 * startCost() < allowance ? sampleTree(walk) : found;
    } catch (Limit.OverBudget e) {
      found = null;
    }
    return found == null ? new Estimate(points, walkCost()) : found;
  }

  /**
   * Goes down the tree level by level. Of the nodes that a walk would open on a level it opens a
   * few, spread evenly, and lets each stand for its share of the others. Returns null if the
   * allowance does not cover that.
   */
  private @Nullable Estimate sampleTree(Walk walk) throws IOException {
    Regions regions = walk.regions();
    Branch branch = new Branch(meta, walk.data);
    double weight = 1;
    double candidates = 0;
    double cost = startCost();
    List<Long> level = List.of(meta.tree());
    while (!level.isEmpty()) {
      List<Long> next = new ArrayList<>();
      int sampled = Math.min(SAMPLED_NODES, level.size());
      weight *= (double) level.size() / sampled;
      for (int i = 0; i < sampled; i++) {
        long node = level.get((2 * i + 1) * level.size() / (2 * sampled));
        double nodeCost = Costs.NODE;
        if (NodeRefs.isBranch(node)) {
          for (branch.open(node); branch.nextEdge(); nodeCost += Costs.BOUND) {
            if (regions.minRemoteness(branch, walk.limit.get()) <= walk.limit.get()) {
              next.add(branch.child());
            }
          }
        } else {
          nodeCost += NodeRefs.size(node) * table.row();
          if (nodeCost > walk.limit.budgetLeft()) {
            return null;
          }
          candidates += weight * candidatesIn(node, walk, regions.probe());
        }
        walk.limit.step(nodeCost);
        cost += weight * nodeCost;
      }
      level = next;
    }
    candidates = Math.min(points, candidates);
    double each = Costs.BOUND + Math.min(table.pointRow(), walk.limit.valueCost());
    return new Estimate(candidates, cost + candidates * each);
  }

  /** Returns how many of a leaf's points the table leaves; a clique has no rows, so all. */
  private static int candidatesIn(long leaf, Walk walk, Probe probe) throws IOException {
    if (NodeRefs.kind(leaf) == NodeRefs.CLIQUE) {
      return NodeRefs.size(leaf);
    }
    Bucket bucket = walk.bucket(leaf);
    Selection selection = new Selection();
    probe.select(bucket.rows(), bucket.count(), walk.limit.get(), selection);
    return selection.size();
  }
}
