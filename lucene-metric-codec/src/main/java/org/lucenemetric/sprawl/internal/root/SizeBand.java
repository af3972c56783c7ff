package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.Keys;

/**
 * A run of <i>stripes</i>, of 64 points each, whose sets are of like size. The tree orders sets by
 * size, so a few bands stand for the size of every point.
 *
 * @param from the first stripe
 * @param to the stripe after the last
 * @param minSize the least size of a set in the band
 * @param maxSize the greatest
 */
record SizeBand(int from, int to, int minSize, int maxSize) {
  /** A band may grow while {@code maxSize - minSize <= minSize / TOLERANCE}. */
  private static final int TOLERANCE = 24;

  /** Adds a stripe after the last of the bands. */
  static void append(List<SizeBand> bands, int minSize, int maxSize) {
    int stripe = 0;
    if (!bands.isEmpty()) {
      SizeBand last = bands.get(bands.size() - 1);
      stripe = last.to;
      int min = Math.min(minSize, last.minSize);
      int max = Math.max(maxSize, last.maxSize);
      if (max - min <= min / TOLERANCE || (minSize == last.minSize && maxSize == last.maxSize)) {
        bands.set(bands.size() - 1, new SizeBand(last.from, stripe + 1, min, max));
        return;
      }
    }
    bands.add(new SizeBand(stripe, stripe + 1, minSize, maxSize));
  }

  /** Reads the bands of a segment of so many points. */
  static List<SizeBand> readAll(DataInput meta, int points) throws IOException {
    List<SizeBand> bands = new ArrayList<>();
    int stripes = (points - 1) / Long.SIZE + 1;
    for (int from = 0; from < stripes; ) {
      int to = from + Checked.readBetween(meta, "band length", 1, stripes - from);
      int minSize = Checked.readBetween(meta, "set size", 0, Keys.MAX_COUNT);
      int maxSize = Checked.readBetween(meta, "set size", minSize, Keys.MAX_COUNT);
      bands.add(new SizeBand(from, to, minSize, maxSize));
      from = to;
    }
    return List.copyOf(bands);
  }

  void write(DataOutput meta) throws IOException {
    meta.writeVInt(to - from);
    meta.writeVInt(minSize);
    meta.writeVInt(maxSize);
  }
}
