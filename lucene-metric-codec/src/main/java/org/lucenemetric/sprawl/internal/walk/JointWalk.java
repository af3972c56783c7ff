package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.graph.Branch;
import org.lucenemetric.sprawl.internal.graph.Leaf;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.measure.Documents;
import org.lucenemetric.sprawl.internal.measure.HitCollector.Goal;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.measure.Measurer;
import org.lucenemetric.sprawl.internal.measure.Scope;
import org.lucenemetric.sprawl.internal.measure.Search;
import org.lucenemetric.sprawl.internal.store.Inputs;
import org.lucenemetric.sprawl.internal.store.ValueArray;
import org.lucenemetric.sprawl.internal.table.BlockProbe;
import org.lucenemetric.sprawl.internal.table.Bucket;

/**
 * Walks a tree of boxes once for a block of range searches, its <i>members</i>. Each node is read
 * once, for those members that reach it. The values of a join come in the order of their points, so
 * a block is about one leaf, and the other leaves' boxes are mostly bounded once for all of it.
 */
final class JointWalk {
  private final SprawlMeta meta;
  private final IndexInput data;
  private final RandomAccessInput file;
  private final BlockProbe probe;
  private final List<Search> members;
  private final Limit[] limits;
  private final Branch branch;
  private final ValueArray.Reader values;
  private final Deque<Visit> toVisit = new ArrayDeque<>();
  private int[] rows = new int[0];

  /** No member wants a point below this one. */
  private int firstPoint = Integer.MAX_VALUE;

  /** A node, and the members that reach it, a bit for each. */
  private record Visit(long node, long members) {}

  private JointWalk(SprawlMeta meta, IndexInput data, BlockProbe probe, List<Search> members)
      throws IOException {
    this.meta = meta;
    this.data = data;
    this.file = Inputs.randomAccess(data);
    this.probe = probe;
    this.members = members;
    this.limits = new Limit[members.size()];
    this.branch = new Branch(meta, data);
    this.values = meta.points().values().open(data);
    for (int member = 0; member < limits.length; member++) {
      Search search = members.get(member);
      limits[member] = new Limit(search.collector(), search.measurer());
      limits[member].step(meta.table().costs().placing());
      probe.add(search.measurer().target().foci().get(0), limits[member].get());
      firstPoint = Math.min(firstPoint, search.scope().firstPoint());
    }
  }

  /** Returns the walk of a block, or null if its searches are better walked one by one. */
  static @Nullable JointWalk of(SprawlMeta meta, IndexInput data, List<Search> block)
      throws IOException {
    if (block.size() < 2
        || block.size() > Long.SIZE
        || meta.images() != null
        || NodeRefs.kind(meta.tree()) != NodeRefs.BOXES) {
      return null;
    }
    BlockProbe probe = meta.table().blockProbe(block.get(0).measurer().target().metric(), data);
    if (probe == null || !block.stream().allMatch(JointWalk::canJoin)) {
      return null;
    }
    JointWalk walk = new JointWalk(meta, data, probe, block);
    // In a wide range, hits are most of the cost, and a single walk can take whole regions
    // unmeasured.
    return probe.isNarrow() ? walk : null;
  }

  /** A search for the nearest needs an order of its own, and one with a budget its own marks. */
  private static boolean canJoin(Search search) {
    return search.collector().goal() != Goal.NEAREST
        && search.measurer().target().isBall()
        && search.scope().budget() == Double.POSITIVE_INFINITY;
  }

  /** Gives each member's collector every accepted document that has a value within its limit. */
  void run() throws IOException {
    toVisit.push(new Visit(meta.tree(), -1L >>> (Long.SIZE - limits.length)));
    for (long opened = 1; !toVisit.isEmpty(); opened++) {
      Visit next = toVisit.pop();
      int kind = NodeRefs.kind(next.node);
      if (opened > meta.nodes() || (kind != NodeRefs.BOXES && kind != NodeRefs.BUCKET)) {
        throw new CorruptIndexException(
            "bad tree of boxes at " + NodeRefs.position(next.node), data);
      } else if (kind == NodeRefs.BOXES) {
        followEdges(next);
      } else {
        searchBucket(next);
      }
    }
  }

  private void followEdges(Visit visit) throws IOException {
    for (branch.open(visit.node); branch.nextEdge(); ) {
      if (!branch.covers() || branch.first() + branch.count() > firstPoint) {
        long reaching = probe.reaching(visit.members, branch.words(), branch.region());
        if (reaching != 0) {
          toVisit.push(new Visit(branch.child(), reaching));
        }
      }
    }
  }

  private void searchBucket(Visit visit) throws IOException {
    Bucket bucket = Leaf.bucket(data, visit.node, meta.points().size());
    probe.read(bucket);
    rows = ArrayUtil.growNoCopy(rows, bucket.count());
    double rowCost = meta.table().costs().row();
    for (long left = visit.members; left != 0; left &= left - 1) {
      int member = Long.numberOfTrailingZeros(left);
      Scope scope = members.get(member).scope();
      int from = Math.max(0, scope.firstPoint() - bucket.first());
      if (from < bucket.count() && scope.claims().test(bucket.first())) {
        limits[member].step(Costs.BOUND + (bucket.count() - from) * rowCost);
        int selected = probe.select(member, from, rows);
        if (selected > 0) {
          measure(members.get(member), limits[member], bucket.first(), selected);
        }
      }
    }
  }

  /** Measures the selected rows' points. Their values are neighbours, so they need no batch. */
  private void measure(Search search, Limit limit, int first, int selected) throws IOException {
    Measurer measurer = search.measurer();
    Documents documents = new Documents(meta.postings(), file, search.collector());
    for (int i = 0; i < selected; i++) {
      int point = first + rows[i];
      if (documents.acceptsAny(point)) {
        limit.step(limit.valueCost());
        BytesRef value = values.get(point);
        double distance = measurer.remoteness(value.bytes, value.offset, value.length, limit.get());
        if (distance <= limit.get()) {
          measurer.spend(Costs.HIT * documents.collect(point, 1, distance));
          limit.update();
        }
      }
    }
  }
}
