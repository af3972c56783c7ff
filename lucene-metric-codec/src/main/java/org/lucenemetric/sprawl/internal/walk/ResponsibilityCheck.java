package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.graph.Clique;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.PointBounds;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.root.Root;
import org.lucenemetric.sprawl.internal.store.Primitives.LongSet;
import org.lucenemetric.sprawl.internal.store.ValueArray;
import org.lucenemetric.sprawl.internal.table.Bucket;
import org.lucenemetric.sprawl.internal.table.Selection;

/**
 * Checks that a sprawl is responsible, in the paper's sense. A region contains a point, up to
 * rounding, when the overlap check passes for the ball of radius zero around that point; so this
 * asks the same code that a search does.
 */
public final class ResponsibilityCheck {
  private final SprawlMeta meta;
  private final EncodedMetric metric;
  private final IndexInput data;
  private final ValueArray.Reader values;
  private final Branch branch;

  /** Prepares to check a sprawl, in a clone of the whole file. */
  public ResponsibilityCheck(SprawlMeta meta, IndexInput data, EncodedMetric metric)
      throws IOException {
    this.meta = meta;
    this.metric = metric;
    this.data = data;
    this.values = meta.points().values().open(data);
    this.branch = new Branch(meta, data);
  }

  /** Throws {@link CorruptIndexException}, naming a point, unless the sprawl is responsible. */
  public void run() throws IOException {
    for (int point = 0; point < meta.points().size(); point++) {
      if (!hasPath(point)) {
        throw failure(point, "has no path whose regions all contain it");
      }
    }
    Root root = meta.root();
    int misplaced = root == null ? -1 : root.findMisplaced(data, values);
    if (misplaced >= 0) {
      throw failure(misplaced, "is misplaced in a root");
    }
  }

  private byte[] value(int point) throws IOException {
    return BytesRef.deepCopyOf(values.get(point)).bytes;
  }

  private boolean hasPath(int point) throws IOException {
    Measurer measurer = Target.ball(metric, value(point)).measurer();
    Walk walk = new Walk(meta, data, measurer, new FixedLimit(0, Goal.NEAREST), Scope.UNLIMITED);
    Regions regions = walk.regions();
    LongSet opened = new LongSet();
    Deque<Long> open = new ArrayDeque<>();
    open.push(meta.tree());
    while (!open.isEmpty()) {
      long node = open.pop();
      if (!NodeRefs.isBranch(node)) {
        Bucket leaf = walk.bucket(node);
        int row = point - leaf.first();
        if (row >= 0 && row < leaf.count()) {
          String fault = regions.probe().leaves(walk.candidates, walk.costs()).findFault(leaf, row);
          if (fault != null) {
            throw failure(point, fault);
          }
          return NodeRefs.kind(node) == NodeRefs.CLIQUE
              ? checkSpheres(new Clique(data, node), leaf.first(), row)
              : isSelected(regions, leaf, row) && passesOwnRow(regions, point);
        }
      } else if (opened.add(node)) {
        branch.open(node);
        while (branch.nextEdge()) {
          boolean below = point >= branch.first() && point < branch.first() + branch.count();
          if ((below || !branch.covers()) && regions.minRemoteness(branch, 0) <= 0) {
            open.push(branch.child());
          }
        }
      }
    }
    return false;
  }

  private static boolean isSelected(Regions regions, Bucket bucket, int row) throws IOException {
    Selection selection = new Selection();
    regions.probe().select(bucket.rows(), bucket.count(), 0, selection);
    return IntStream.range(0, selection.size()).anyMatch(i -> selection.row(i) == row);
  }

  private static boolean passesOwnRow(Regions regions, int point) throws IOException {
    PointBounds rows = regions.probe().byPoint();
    double[] lower = {0};
    if (rows != null) {
      rows.intervals(new int[] {point}, 1, lower, new double[1]);
    }
    return lower[0] <= 0;
  }

  /** Checks the eliminating edges that leave one point; every point gets its turn. */
  private boolean checkSpheres(Clique clique, int first, int centre) throws IOException {
    byte[] from = value(first + centre);
    Kernel kernel = metric.kernel(from, 0, from.length);
    float[] radii = new float[clique.size];
    clique.readRadii(centre, radii);
    for (int other = 0; other < clique.size; other++) {
      BytesRef to = values.get(first + other);
      double distance = kernel.distance(to.bytes, to.offset, to.length, Double.POSITIVE_INFINITY);
      if (!(Clique.minDistance(radii[other], distance, metric.absoluteError()) <= 0)) {
        throw failure(first + other, "is outside a region that could eliminate it");
      }
    }
    return true;
  }

  private CorruptIndexException failure(int point, String what) {
    return new CorruptIndexException(
        "the sprawl is not responsible: point " + point + " " + what, data);
  }
}
