package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.internal.hppc.LongHashSet;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.LongValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.graph.Clique;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.measure.HitCollector;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.root.block.BlockRoots;
import org.lucenemetric.sprawl.internal.store.ValueArray;
import org.lucenemetric.sprawl.internal.table.OrderedProbe;
import org.lucenemetric.sprawl.internal.table.Selection;
import org.lucenemetric.sprawl.internal.table.signature.SignatureTable;

/**
 * Checks that a sprawl is responsible, in the paper's sense. A region contains a point, up to
 * rounding, when the overlap check passes for the ball of radius zero around that point; so this
 * asks the same code that a search does.
 */
public final class ResponsibilityCheck implements HitCollector {
  private final Sprawl sprawl;
  private final EncodedMetric metric;
  private final IndexInput data;
  private final ValueArray.Reader values;
  private final byte[] buffer;
  private final Branch branch;

  public ResponsibilityCheck(Sprawl sprawl, EncodedMetric metric) throws IOException {
    this.sprawl = sprawl;
    this.metric = metric;
    this.data = sprawl.data.clone();
    this.values = sprawl.meta.points().values().open(data);
    this.buffer = new byte[values.maxLength()];
    this.branch = new Branch(sprawl.meta, data);
  }

  public void run() throws IOException {
    for (int point = 0; point < sprawl.size(); point++) {
      if (!hasPath(point)) {
        throw failure(point, "has no path whose regions all contain it");
      }
    }
    BlockRoots roots = sprawl.meta.blockRoots();
    if (roots != null) {
      for (BlockRoots.Root root : roots.roots()) {
        checkRoot(root, roots.keyBits());
      }
    }
  }

  private byte[] value(int point) throws IOException {
    return Arrays.copyOf(buffer, values.read(point, buffer, 0));
  }

  private boolean hasPath(int point) throws IOException {
    Visitor visitor = new Visitor(sprawl, Target.ball(metric, value(point)).measurer(), this);
    Regions regions = new Regions(sprawl.meta.table(), data, visitor);
    LongHashSet opened = new LongHashSet();
    Deque<Long> open = new ArrayDeque<>();
    open.push(sprawl.meta.root());
    while (!open.isEmpty()) {
      long node = open.pop();
      if (!NodeRefs.isBranch(node)) {
        int row = point - Buckets.readFirst(data, node, sprawl.size());
        if (row >= 0 && row < NodeRefs.size(node)) {
          if (row > 0
              && regions.probes[0] instanceof OrderedProbe
              && visitor.firstDoc(point - 1) > visitor.firstDoc(point)) {
            throw failure(point, "is out of the order of documents, and could lose a tie");
          }
          return NodeRefs.kind(node) == NodeRefs.CLIQUE
              ? checkSpheres(new Clique(data, node), point - row, row)
              : isSelected(regions, node, row);
        }
      } else if (opened.add(node)) {
        branch.open(node);
        while (branch.nextEdge()) {
          boolean below = point >= branch.first() && point < branch.first() + branch.count();
          if ((below || !branch.covers()) && regions.minRemoteness(branch) <= 0) {
            open.push(branch.child());
          }
        }
      }
    }
    return false;
  }

  private static boolean isSelected(Regions regions, long node, int row) throws IOException {
    Selection selection = new Selection();
    regions.probes[0].select(
        NodeRefs.position(node) + Long.BYTES, NodeRefs.size(node), 0, selection);
    return IntStream.range(0, selection.size()).anyMatch(i -> selection.row(i) == row);
  }

  /** Checks the eliminating edges that leave one point; every point gets its turn. */
  private boolean checkSpheres(Clique clique, int first, int centre) throws IOException {
    byte[] from = value(first + centre);
    Kernel kernel = metric.kernel(from, 0, from.length);
    float[] radii = new float[clique.size];
    clique.readRadii(centre, radii);
    for (int other = 0; other < clique.size; other++) {
      int length = values.read(first + other, buffer, 0);
      double distance = kernel.distance(buffer, 0, length, Double.POSITIVE_INFINITY);
      if (!(Clique.minDistance(radii[other], distance, metric.absoluteError()) <= 0)) {
        throw failure(first + other, "is outside a region that could eliminate it");
      }
    }
    return true;
  }

  /** Checks that a root lists every point under its key: in order, and so each just once. */
  private void checkRoot(BlockRoots.Root root, int keyBits) throws IOException {
    RandomAccessInput numbers = data.randomAccessSlice(0, data.length());
    LongValues points = root.points().open(numbers);
    long[] code = new long[1];
    long previous = -1;
    for (int index = 0; index < sprawl.size(); index++) {
      int point = (int) points.get(index);
      int length = values.read(point, buffer, 0);
      ((SignatureTable) sprawl.meta.table()).signature().sign(buffer, 0, length, code, 0);
      long key = BlockRoots.key(code[0], root.shift(), keyBits);
      long list = numbers.readLong(root.starts() + key * Integer.BYTES);
      if (numbers.readLong(root.codes() + (long) index * Long.BYTES) != code[0]
          || index < (int) list
          || index >= list >>> 32
          || (key << 32 | point) <= previous) {
        throw failure(point, "is misplaced in a block root");
      }
      previous = key << 32 | point;
    }
  }

  private CorruptIndexException failure(int point, String what) {
    return new CorruptIndexException(
        "the sprawl is not responsible: point " + point + " " + what, data);
  }

  @Override
  public Goal goal() {
    return Goal.DISTANCES;
  }

  @Override
  public double limit() {
    return 0;
  }

  @Override
  public @Nullable Bits accepted() {
    return null;
  }

  @Override
  public void collect(int doc, double remoteness) {}

  @Override
  public void poll() {}
}
