package org.lucenemetric.sprawl.internal.leaves;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.sprawl.internal.graph.Leaf;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.table.Frontier;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.OrderedProbe;
import org.lucenemetric.sprawl.internal.table.Selection;

/**
 * Searches buckets for the nearest one whole distance at a time: all of them for points at 0, then
 * all for points at 1, and so on. Each step costs several times the last, so the repeats are cheap,
 * and no bucket is read farther than the answer needs. At the last step points can only tie, and
 * just those with early enough documents are read.
 */
public final class SteppedLeaves implements Leaves {
  /** From here on, a step rules out too little to pay, and a bucket is searched to the limit. */
  private static final int OPEN_ENDED_STEP = 8;

  private final OrderedProbe probe;
  private final IndexInput data;
  private final int points;
  private final Candidates candidates;
  private final Limit limit;
  private final Selection selection = new Selection();

  /** The buckets that await each step, by the bounds of their boxes: that finds ties early. */
  private final Frontier[] awaiting = new Frontier[OPEN_ENDED_STEP + 1];

  /** Creates leaves for one search of a segment with so many points. */
  public SteppedLeaves(OrderedProbe probe, IndexInput data, int points, Candidates candidates) {
    this.probe = probe;
    this.data = data;
    this.points = points;
    this.candidates = candidates;
    this.limit = candidates.limit();
    Arrays.setAll(awaiting, step -> new Frontier(true));
  }

  /** Only queues the bucket. It is searched in {@link #catchUp}. */
  @Override
  public void add(long bucket, double bound) {
    awaiting[(int) Math.min(OPEN_ENDED_STEP, Math.max(0, Math.ceil(bound)))].push(bound, bucket);
  }

  @Override
  public void catchUp(double maxBound) throws IOException {
    for (int step = 0; step < awaiting.length && step <= maxBound; step++) {
      Frontier buckets = awaiting[step];
      while (buckets.size() > 0) {
        double bound = buckets.nextBound();
        double distance = Math.max(step, Math.ceil(bound));
        if (distance > Math.min(maxBound, limit.get())) {
          return;
        }
        long bucket = buckets.pop();
        if (!search(bucket, distance)) {
          awaiting[step + 1].push(bound, bucket);
        }
        candidates.flush();
        limit.step();
      }
    }
  }

  /** Adds the points that may be at the distance, and returns whether no farther one is wanted. */
  private boolean search(long bucket, double distance) throws IOException {
    int count = NodeRefs.size(bucket);
    int first = Leaf.readFirst(data, bucket, points);
    double most = limit.get();
    boolean last = distance >= OPEN_ENDED_STEP || distance + 1 > most;
    int wanted = distance == most ? rowsThatCouldTie(first, count) : count;
    selection.clear();
    probe.selectFirst(wanted, Leaf.body(bucket), count, last ? most : distance, selection);
    for (int i = 0; i < selection.size(); i++) {
      // Any nearer point was added at an earlier step, or by the root.
      double bound = Math.max(distance, selection.bound(i));
      if (last) {
        candidates.add(first + selection.row(i), bound);
      } else {
        candidates.addOnce(first + selection.row(i), bound);
      }
    }
    return last || selection.size() == count;
  }

  /** Returns a number of first rows that holds all those that could win a tie. */
  private int rowsThatCouldTie(int first, int count) {
    int wanted = 0;
    while (wanted < count && candidates.wantsTie(first + wanted)) {
      wanted += Long.SIZE;
    }
    return Math.min(wanted, count);
  }
}
