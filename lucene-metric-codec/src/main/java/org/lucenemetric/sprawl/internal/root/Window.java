package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.List;
import org.lucenemetric.metric.internal.CountedKeys;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.table.signature.SliceSum;

/** Picks candidates from the counts of a run of stripes, for a {@link Counter}. */
final class Window {
  final SliceSum sum;
  private final int points;
  private final CountedKeys keys;
  private final int querySize;
  private final Candidates candidates;
  private final Limit limit;
  private final boolean shrinks;

  private int from;
  private int to;

  Window(
      Root root,
      CountedKeys keys,
      int querySize,
      int maxStripes,
      Candidates candidates,
      boolean shrinks) {
    this.sum = new SliceSum(querySize, maxStripes);
    this.points = root.points;
    this.keys = keys;
    this.querySize = querySize;
    this.candidates = candidates;
    this.limit = candidates.limit();
    this.shrinks = shrinks;
  }

  /** Searches the stripes that have been counted, given the bands that they lie in. */
  void search(int firstStripe, int endStripe, List<SizeBand> bands) throws IOException {
    from = firstStripe;
    to = endStripe;
    // Until there is a limit, the highest counts go first, so that it starts out tight.
    int ceiling = querySize + 1;
    while (ceiling > 0) {
      int floor = shrinks && limit.get() >= 1 ? ceiling * 3 / 4 : 0;
      for (SizeBand band : bands) {
        pick(band, floor, ceiling);
      }
      candidates.flush();
      ceiling = floor;
    }
  }

  /** Adds the points of a band whose counts are from the floor to just below the ceiling. */
  private void pick(SizeBand band, int floor, int ceiling) throws IOException {
    double most = limit.get();
    int least = Math.max(floor, keys.minShared(most, querySize, band.minSize(), band.maxSize()));
    int end = Math.min(to, band.to());
    for (int stripe = Math.max(from, band.from()); least < ceiling && stripe < end; stripe++) {
      long rows = sum.atLeast(least, stripe - from);
      if (rows != 0) {
        add(band, stripe, rows & ~sum.atLeast(ceiling, stripe - from));
        if (limit.get() < most) {
          most = limit.get();
          least = Math.max(floor, keys.minShared(most, querySize, band.minSize(), band.maxSize()));
        }
      }
    }
  }

  private void add(SizeBand band, int stripe, long rows) throws IOException {
    for (long left = rows; left != 0; left &= left - 1) {
      int point = stripe * Long.SIZE + Long.numberOfTrailingZeros(left);
      if (point < points) {
        int shared = sum.count(point - from * Long.SIZE);
        candidates.add(point, keys.minDistance(shared, querySize, band.minSize(), band.maxSize()));
      }
    }
    if (shrinks) {
      candidates.flush();
    }
  }
}
