package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.List;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.CountBounds;
import org.lucenemetric.sprawl.internal.measure.Candidates;
import org.lucenemetric.sprawl.internal.measure.Limit;
import org.lucenemetric.sprawl.internal.table.signature.SliceSum;

/** Picks candidates from the counts of a run of stripes, for a {@link Counter}. */
final class Window {
  final SliceSum sum;
  private final int points;
  private final CountBounds keys;
  private final int querySize;
  private final Candidates candidates;
  private final Limit limit;

  private int from;
  private int to;

  Window(Root root, CountBounds keys, int querySize, int maxStripes, Candidates candidates) {
    this.sum = new SliceSum(querySize, maxStripes);
    this.points = root.points;
    this.keys = keys;
    this.querySize = querySize;
    this.candidates = candidates;
    this.limit = candidates.limit();
  }

  /** Searches the stripes that have been counted, given the bands that they lie in. */
  void search(int firstStripe, int endStripe, List<SizeBand> bands) throws IOException {
    from = firstStripe;
    to = endStripe;
    // Until there is a limit, the highest counts go first, so that it starts out tight.
    int ceiling = querySize + 1;
    while (ceiling > 0) {
      int floor = limit.shrinks() && limit.get() >= 1 ? ceiling * 3 / 4 : 0;
      for (SizeBand band : bands) {
        pick(band, floor, ceiling);
      }
      candidates.flush();
      ceiling = floor;
    }
  }

  /** Adds the points of a band whose counts are from the floor to just below the ceiling. */
  private void pick(SizeBand band, int floor, int ceiling) throws IOException {
    int least = minShared(band, floor);
    if (least >= ceiling) {
      return;
    }
    int first = Math.max(from, band.from()) - from;
    int end = Math.min(to, band.to()) - from;
    long[] enough = sum.atLeast(least, first, end);
    double most = limit.get();
    // A set that shares enough to be a hit at the band's greatest size is one at any size.
    int surely =
        keys.isExact() && limit.canSkipMeasuring()
            ? keys.minShared(most, querySize, band.maxSize(), band.maxSize())
            : ceiling;
    for (int stripe = first; stripe < end; stripe++) {
      if (enough[stripe] != 0) {
        if (limit.get() < most) {
          most = limit.get();
          least = minShared(band, floor);
        }
        long rows = sum.atLeast(least, stripe) & ~sum.atLeast(ceiling, stripe) & existing(stripe);
        long hits = rows & sum.atLeast(surely, stripe);
        accept(stripe, hits);
        add(band, stripe, rows & ~hits);
      }
    }
  }

  private int minShared(SizeBand band, int floor) {
    return Math.max(floor, keys.minShared(limit.get(), querySize, band.minSize(), band.maxSize()));
  }

  /** Returns the rows of a stripe that are points: all, but in the last stripe of the segment. */
  private long existing(int stripe) {
    return (from + stripe + 1L) * Long.SIZE <= points ? -1L : -1L >>> -points;
  }

  /** Reports rows with no distance call, a run of neighbours at a time. */
  private void accept(int stripe, long rows) throws IOException {
    for (long left = rows; left != 0; left &= left + Long.lowestOneBit(left)) {
      int first = Long.numberOfTrailingZeros(left);
      int count = Long.numberOfTrailingZeros(~(left >>> first));
      candidates.acceptUnmeasured((from + stripe) * Long.SIZE + first, count);
    }
  }

  private void add(SizeBand band, int stripe, long rows) throws IOException {
    limit.step(Long.bitCount(rows) * Costs.BOUND);
    for (long left = rows; left != 0; left &= left - 1) {
      int row = stripe * Long.SIZE + Long.numberOfTrailingZeros(left);
      double bound = keys.minDistance(sum.count(row), querySize, band.minSize(), band.maxSize());
      candidates.add(from * Long.SIZE + row, bound);
    }
    if (limit.shrinks()) {
      candidates.flush();
    }
  }
}
