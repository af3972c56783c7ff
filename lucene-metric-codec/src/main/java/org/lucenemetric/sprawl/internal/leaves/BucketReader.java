package org.lucenemetric.sprawl.internal.leaves;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.sprawl.internal.graph.Leaf;
import org.lucenemetric.sprawl.internal.graph.NodeRefs;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.table.Frontier;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Selection;

/**
 * Selects the rows of one bucket at a time that the table cannot rule out. Where the table keeps
 * ruling out next to nothing, it is read ever less often, which leaves a plain scan.
 */
public final class BucketReader {
  /** How many buckets in a row the table may fail on before it is first skipped. */
  private static final int PATIENCE = 8;

  private final Probe probe;
  private final IndexInput data;
  private final int points;
  private final Limit limit;
  private final Selection selection = new Selection();
  private int first;
  private int failures;

  /** The number of failures at which the table is read again. It doubles each time. */
  private int nextTry = PATIENCE;

  /** Creates a reader for one search of a segment with so many points. */
  public BucketReader(Probe probe, IndexInput data, int points, Limit limit) {
    this.probe = probe;
    this.data = data;
    this.points = points;
    this.limit = limit;
  }

  int firstPoint(long bucket) throws IOException {
    return Leaf.readFirst(data, bucket, points);
  }

  /** Selects the rows of a bucket that may be within the limit. */
  void select(long bucket) throws IOException {
    int count = NodeRefs.size(bucket);
    first = firstPoint(bucket);
    selection.clear();
    if (isTableUseless() && failures < nextTry) {
      selection.addAll(count);
      failures++;
      return;
    }
    probe.select(Leaf.body(bucket), count, limit.get(), selection);
    boolean failed = selection.size() >= count - count / 16 && !limit.isInfinite();
    nextTry = Math.max(PATIENCE, 2 * failures);
    failures = failed && probe.isWorthSkipping() ? failures + 1 : 0;
  }

  /**
   * Returns whether the table has ruled out so little that its bounds are not worth ordering by.
   */
  boolean isTableUseless() {
    return failures >= PATIENCE;
  }

  /** Hands the selected points on, in the order of the file. */
  void addTo(Candidates candidates) throws IOException {
    for (int i = 0; i < selection.size(); i++) {
      if (limit.canSkipMeasuring() && selection.upperBound(i) <= limit.get()) {
        candidates.acceptUnmeasured(first + selection.row(i), 1);
      } else {
        candidates.add(first + selection.row(i), selection.bound(i));
      }
    }
  }

  /** Queues the selected points that are wanted, none with a bound below that of their bucket. */
  void addTo(Frontier waiting, double bucketBound, Candidates candidates) {
    for (int i = 0; i < selection.size(); i++) {
      int point = first + selection.row(i);
      if (candidates.wants(point)) {
        waiting.push(selection.bound(i) > bucketBound ? selection.bound(i) : bucketBound, point);
      }
    }
  }

  /** Hands on the selected points whose bounds centre within the limit, and queues the others. */
  void addLikelyTo(Candidates candidates, Frontier waiting) throws IOException {
    for (int i = 0; i < selection.size(); i++) {
      if ((selection.bound(i) + selection.upperBound(i)) / 2 > limit.get()) {
        waiting.push(selection.bound(i), first + selection.row(i));
      } else {
        candidates.add(first + selection.row(i), selection.bound(i));
      }
    }
  }

  /** Has the few most promising points of a bucket measured, if the table can tell which. */
  void measurePromising(long bucket, Candidates candidates) throws IOException {
    int start = Leaf.readFirst(data, bucket, points);
    selection.clear();
    probe.selectPromising(
        Leaf.body(bucket), NodeRefs.size(bucket), row -> candidates.wants(start + row), selection);
    for (int i = 0; i < selection.size(); i++) {
      candidates.addOnce(start + selection.row(i), selection.bound(i));
    }
    candidates.flush();
  }
}
