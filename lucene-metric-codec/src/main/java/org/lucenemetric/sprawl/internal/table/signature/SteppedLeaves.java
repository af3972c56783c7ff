package org.lucenemetric.sprawl.internal.table.signature;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Documents;
import org.lucenemetric.sprawl.internal.table.Bucket;
import org.lucenemetric.sprawl.internal.table.Frontier;
import org.lucenemetric.sprawl.internal.table.Leaves;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/**
 * Searches buckets of short texts for the nearest, one whole distance at a time: all of them for
 * points at 0, then all for points at 1, and so on. Each step costs several times the last, so the
 * repeats are cheap, and no bucket is read farther than the answer needs.
 *
 * <p>At the last step points can only tie, and ties go to the lower document. A bucket has its
 * points in the order of their first documents, so only its first few rows need to be read.
 */
final class SteppedLeaves extends Leaves {
  /**
   * From this distance on, a step rules out too little to pay, and a bucket is read to the limit.
   */
  private static final int OPEN_ENDED_STEP = 8;

  private final ShortTextProbe probe;
  private final List<Bucket> buckets = new ArrayList<>();

  /**
   * For each step, the buckets to search at that step, as indexes into {@link #buckets}. The one
   * whose box is nearest comes first.
   */
  private final Frontier[] awaiting = new Frontier[OPEN_ENDED_STEP + 1];

  SteppedLeaves(ShortTextProbe probe, Candidates candidates, TableCosts costs) {
    super(candidates, costs);
    this.probe = probe;
    Arrays.setAll(awaiting, step -> new Frontier(true));
  }

  /** Only queues the bucket. It is searched in {@link #catchUp}. */
  @Override
  public void add(Bucket bucket, double bound) {
    int step = (int) Math.min(OPEN_ENDED_STEP, Math.max(0, Math.ceil(bound)));
    awaiting[step].push(bound, buckets.size());
    buckets.add(bucket);
  }

  @Override
  public boolean wantsBestFirst(long pointsSoFar, int points) {
    return true;
  }

  @Override
  public void catchUp(double maxBound) throws IOException {
    for (int step = 0; step < awaiting.length && step <= maxBound; step++) {
      Frontier next = awaiting[step];
      while (next.size() > 0) {
        double bound = next.nextBound();
        double distance = Math.max(step, Math.ceil(bound));
        if (distance > Math.min(maxBound, limit.get())) {
          return;
        }
        long index = next.pop();
        if (!search(buckets.get((int) index), distance)) {
          awaiting[step + 1].push(bound, index);
        }
        candidates.flush();
      }
    }
  }

  /**
   * Adds a bucket's points that may be at the distance. Returns whether the bucket is finished, or
   * must be searched again at the next step.
   */
  private boolean search(Bucket bucket, double distance) throws IOException {
    double most = limit.get();
    boolean last = distance >= OPEN_ENDED_STEP || distance + 1 > most;
    int wanted = distance == most ? rowsThatCouldTie(bucket) : bucket.count();
    selection.clear();
    int sketches =
        probe.selectFirst(wanted, bucket.rows(), bucket.count(), last ? most : distance, selection);
    countRows(wanted);
    limit.step(Costs.NODE + sketches * Costs.BOUND / 2);
    for (int i = 0; i < selection.size(); i++) {
      // Any nearer point was added at an earlier step, or by the root.
      double bound = Math.max(distance, selection.bound(i));
      if (last) {
        candidates.add(bucket.first() + selection.row(i), bound);
      } else {
        candidates.addOnce(bucket.first() + selection.row(i), bound);
      }
    }
    return last || selection.size() == bucket.count();
  }

  /**
   * Returns how many of the first rows to read, in whole stripes, to find every point whose
   * document could still win a tie.
   */
  private int rowsThatCouldTie(Bucket bucket) {
    int wanted = 0;
    while (wanted < bucket.count() && candidates.wantsTie(bucket.first() + wanted)) {
      wanted += Long.SIZE;
    }
    return Math.min(wanted, bucket.count());
  }

  @Override
  public @Nullable String findFault(Bucket bucket, int row) {
    int point = bucket.first() + row;
    Documents documents = candidates.documents();
    return row > 0 && documents.first(point - 1) > documents.first(point)
        ? "is out of the order of documents, and could lose a tie"
        : null;
  }
}
