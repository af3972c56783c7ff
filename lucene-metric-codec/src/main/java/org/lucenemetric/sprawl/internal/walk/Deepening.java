package org.lucenemetric.sprawl.internal.walk;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.table.OrderedProbe;
import org.lucenemetric.sprawl.internal.table.Selection;

/**
 * Searches buckets for the nearest one whole distance at a time: all of them for points at 0, then
 * all for points at 1, and so on. Each step costs several times the last, so the repeats are cheap,
 * and no bucket is read farther than the answer needs. At the last step points can only tie, and
 * just those with early enough documents are read.
 */
final class Deepening {
  /** Past this, a step rules out too little to pay, and a bucket is searched to the limit. */
  private static final int LAST_STEP = 7;

  /** Keeps the buckets of each step in the order of their boxes, so that ties are found early. */
  private static final double HEAD_START = 1 / 16.0;

  private final OrderedProbe probe;
  private final int points;
  private final IndexInput data;
  private final Visitor visitor;
  private final Selection selection = new Selection();

  /** Buckets by a bound on their unvisited points, which rounds up to their next step. */
  private final Frontier buckets = new Frontier(true);

  Deepening(OrderedProbe probe, int points, IndexInput data, Visitor visitor) {
    this.probe = probe;
    this.points = points;
    this.data = data;
    this.visitor = visitor;
  }

  /** Takes a bucket, with a lower bound on its points. */
  void add(long bucket, double bound) {
    buckets.push(Math.max(0, bound), bucket);
  }

  /** Takes the steps that are at most as given and within the limit. */
  void advance(double maxBound) throws IOException {
    while (buckets.size() > 0
        && Math.ceil(buckets.nextBound()) <= Math.min(maxBound, visitor.limit())) {
      double bound = buckets.nextBound();
      long bucket = buckets.pop();
      if (!search(bucket, Math.ceil(bound))) {
        buckets.push(bound + 1 - HEAD_START, bucket);
      }
      visitor.flush();
      visitor.step();
    }
  }

  /** Visits the points that may be as near as the step, and returns whether no other is wanted. */
  private boolean search(long bucket, double step) throws IOException {
    int count = NodeRefs.size(bucket);
    int first = Buckets.readFirst(data, bucket, points);
    double limit = visitor.limit();
    boolean last = step > LAST_STEP || step + 1 > limit;
    int wanted = step == limit ? wantingTies(first, count) : count;
    selection.clear();
    probe.selectFirst(
        wanted, NodeRefs.position(bucket) + Long.BYTES, count, last ? limit : step, selection);
    for (int i = 0; i < selection.size(); i++) {
      // Any nearer point was visited at an earlier step.
      double bound = Math.max(step, selection.bound(i));
      if (last) {
        visitor.visit(first + selection.row(i), bound);
      } else {
        visitor.visitOnce(first + selection.row(i), bound);
      }
    }
    return last || selection.size() == count;
  }

  /** Returns a number of first rows that holds all those that could win a tie. */
  private int wantingTies(int first, int count) {
    int wanted = 0;
    while (wanted < count && visitor.wantsTie(first + wanted)) {
      wanted += Long.SIZE;
    }
    return Math.min(wanted, count);
  }
}
