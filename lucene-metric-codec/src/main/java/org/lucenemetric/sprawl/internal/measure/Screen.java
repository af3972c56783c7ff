package org.lucenemetric.sprawl.internal.measure;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongHeap;
import org.apache.lucene.util.NumericUtils;

/**
 * Checks points against their rows before their values are fetched. Those that are left go on a few
 * at a time, least bound first, so that a shrinking limit spares most of them too.
 */
public final class Screen implements PointQueue {
  private static final int MAX_POINTS = 512;

  /**
   * How many values are fetched together. More would overlap more of their cache misses, but more
   * would be fetched that the limit is just about to rule out.
   */
  private static final int MEASURED_AT_ONCE = 6;

  private final PointBounds rows;
  private final Limit limit;
  private final PointQueue next;
  private int[] points = new int[0];
  private int[] docs = new int[0];
  private double[] lower = new double[0];
  private double[] upper = new double[0];

  /** For each point that is left, its bound, rounded down to a sortable float, above its index. */
  private final LongHeap left = new LongHeap(32);

  private int size;

  /** Creates a screen in front of another queue. */
  public Screen(PointBounds rows, Limit limit, PointQueue next) {
    this.rows = rows;
    this.limit = limit;
    this.next = next;
  }

  @Override
  public void add(int point, int doc) throws IOException {
    if (size == points.length) {
      int room = Math.max(32, 4 * size);
      points = ArrayUtil.growExact(points, room);
      docs = ArrayUtil.growExact(docs, room);
      lower = new double[room];
      upper = new double[room];
    }
    points[size] = point;
    docs[size] = doc;
    if (++size == MAX_POINTS) {
      flush();
    }
  }

  @Override
  public void flush() throws IOException {
    int count = size;
    size = 0;
    rows.intervals(points, count, lower, upper);
    double rowCost = rows.cost();
    left.clear();
    for (int i = 0; i < count; i++) {
      limit.step(rowCost);
      if (lower[i] <= limit.get()) {
        left.push(
            (long) NumericUtils.floatToSortableInt(Math.nextDown((float) lower[i])) << 32 | i);
      }
    }
    for (int taken = 1; left.size() > 0 && boundOf(left.top()) <= limit.get(); taken++) {
      int i = (int) left.pop();
      next.add(points[i], docs[i]);
      if (taken % MEASURED_AT_ONCE == 0) {
        next.flush();
      }
    }
    next.flush();
  }

  private static float boundOf(long entry) {
    return NumericUtils.sortableIntToFloat((int) (entry >> 32));
  }
}
