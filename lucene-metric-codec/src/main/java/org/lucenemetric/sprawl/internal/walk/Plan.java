package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.sprawl.internal.graph.Clique;
import org.lucenemetric.sprawl.internal.graph.Leaf;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.leaves.BucketReader;
import org.lucenemetric.sprawl.internal.leaves.EstimatedLeaves;
import org.lucenemetric.sprawl.internal.leaves.PlainLeaves;
import org.lucenemetric.sprawl.internal.leaves.RankedLeaves;
import org.lucenemetric.sprawl.internal.leaves.SteppedLeaves;
import org.lucenemetric.sprawl.internal.leaves.UnrankedLeaves;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Documents;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.PointBounds;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.root.Root;
import org.lucenemetric.sprawl.internal.root.RootCursor;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.table.CombinedProbe;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.OrderedProbe;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Table;

/**
 * Chooses how one segment is searched: the root to start from, the table's view of the target, and
 * the way to search leaves.
 */
final class Plan {
  /** With this many points passed, and a quarter of the segment, a tree has failed to prune. */
  private static final int MIN_POINTS_BEFORE_FILE_ORDER = 4096;

  final SprawlMeta meta;

  /** The whole file. A clone is dear, so all parts share this one, and seek before they read. */
  final IndexInput data;

  final Documents documents;
  final Candidates candidates;
  private final Target target;
  private final Goal goal;

  /** Gives the distances of a pivot, named by ord, from each of the target's foci. */
  interface PivotMeasurer {
    double[] measure(int ord) throws IOException;
  }

  Plan(SprawlMeta meta, IndexInput data, Measurer measurer, HitCollector collector)
      throws IOException {
    this.meta = meta;
    this.data = data;
    this.target = measurer.target();
    this.goal = collector.goal();
    this.documents = new Documents(meta.postings(), Inputs.randomAccess(data), collector);
    this.candidates =
        new Candidates(
            measurer, new Limit(collector, target), documents, meta.points().values().open(data));
  }

  /** Returns the root to try before the tree. */
  RootCursor root() throws IOException {
    Root root = meta.root();
    return root == null ? RootCursor.NONE : root.open(target, data, candidates, goal);
  }

  /** Places the target in the table, which measures its distance from any pivots. */
  Regions regions() throws IOException {
    Foci foci = new Foci(meta.points().pointOfOrd().open(Inputs.randomAccess(data)), candidates);
    return new Regions(
        probe(meta.table(), target, data, foci::measure), target, foci, candidates.limit());
  }

  /** Returns a table as a target sees it. */
  static Probe probe(Table table, Target target, IndexInput data, PivotMeasurer pivots)
      throws IOException {
    List<byte[]> values = target.foci();
    Probe direct =
        target.isProduct() ? table.productProbe(target.metric(), values.get(0), data) : null;
    if (direct != null) {
      return direct;
    }
    Probe[] probes = new Probe[values.size()];
    for (int i = 0; i < probes.length; i++) {
      int focus = i;
      probes[i] =
          table.probe(target.metric(), values.get(i), data, ord -> pivots.measure(ord)[focus]);
    }
    return target.isBall() ? probes[0] : new CombinedProbe(target, probes);
  }

  /** Returns the walk through the tree. */
  TreeWalk tree() throws IOException {
    Regions regions = regions();
    Probe probe = regions.probe();
    PointBounds rows = meta.table().hasFinerRowsByPoint() ? probe.byPoint() : null;
    if (rows != null) {
      candidates.screenBy(rows);
    }
    int points = meta.points().size();
    BucketReader buckets = new BucketReader(probe, data, points, candidates.limit());
    long untilFileOrder = Math.max(MIN_POINTS_BEFORE_FILE_ORDER, points / 4);
    if (goal != Goal.NEAREST) {
      return new TreeWalk(this, regions, new PlainLeaves(buckets, candidates), 0);
    } else if (probe instanceof OrderedProbe ordered) {
      Leaves stepped = new SteppedLeaves(ordered, data, points, candidates);
      return new TreeWalk(this, regions, stepped, Long.MAX_VALUE);
    } else if (probe.estimates()) {
      return new TreeWalk(this, regions, new EstimatedLeaves(buckets, candidates), untilFileOrder);
    }
    boolean costly = target.metric().isCostly(target.foci().get(0).length);
    Leaves leaves =
        costly ? new RankedLeaves(buckets, candidates) : new UnrankedLeaves(buckets, candidates);
    return new TreeWalk(this, regions, leaves, untilFileOrder);
  }

  /** Returns the search of one clique. */
  Elimination elimination(long clique) throws IOException {
    int first = Leaf.readFirst(data, clique, meta.points().size());
    return new Elimination(new Clique(data, clique), first, target, candidates);
  }
}
