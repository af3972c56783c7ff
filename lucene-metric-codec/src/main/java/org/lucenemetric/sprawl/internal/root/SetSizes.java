package org.lucenemetric.sprawl.internal.root;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.CountedKeys;
import org.lucenemetric.metric.internal.Keys;
import org.lucenemetric.sprawl.internal.store.ValueArray;

/**
 * The sizes of a segment's sets. A root that has them can be counted, and not only read.
 *
 * @param keys the root's keys, which stand for the members of the sets
 * @param bands the bands of all the stripes, in order
 */
record SetSizes(CountedKeys keys, List<SizeBand> bands) {
  /** Reads the sizes that follow a root's lists; or returns null, if its keys are not counted. */
  static @Nullable SetSizes read(DataInput meta, Keys keys, int points) throws IOException {
    return keys instanceof CountedKeys counted
        ? new SetSizes(counted, SizeBand.readAll(meta, points))
        : null;
  }

  void write(DataOutput meta) throws IOException {
    for (SizeBand band : bands) {
      band.write(meta);
    }
  }

  /** Returns the first point whose size is outside its band's, or -1. */
  int findMisplaced(ValueArray.Reader values, int points) throws IOException {
    for (SizeBand band : bands) {
      long end = Math.min(points, (long) band.to() * Long.SIZE);
      for (int point = band.from() * Long.SIZE; point < end; point++) {
        BytesRef value = values.get(point);
        int size = keys.size(value.bytes, value.offset, value.length);
        if (size < band.minSize() || size > band.maxSize()) {
          return point;
        }
      }
    }
    return -1;
  }
}
