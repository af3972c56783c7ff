package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.sprawl.internal.store.scratch.EntrySorter;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/**
 * A segment's distinct values, stored once. Lucene numbers them by their bytes, as <i>ords</i>; a
 * sprawl numbers them by where its layout put them, as <i>points</i>.
 *
 * @param size the number of points
 * @param values the value of each point
 * @param pointOfOrd the point of each ord
 */
public record Points(int size, ValueArray values, PackedArray pointOfOrd) {

  /**
   * Writes the points.
   *
   * @param ordOfPoint an int for each point: its ord
   * @param pointOfOrd receives an int for each ord: its point
   */
  public static Points write(IndexOutput data, Values values, Spool ordOfPoint, Spool pointOfOrd)
      throws IOException {
    int size = values.size();
    ValueArray array = ValueArray.write(data, values, ordOfPoint);
    try (EntrySorter sorter = new EntrySorter(values.scratch(), size)) {
      IndexInput ords = ordOfPoint.read();
      for (int point = 0; point < size; point++) {
        sorter.add(ords.readInt(), point);
      }
      PackedArray inverse =
          PackedArray.write(
              data,
              size,
              size,
              writer ->
                  sorter.drain(
                      (count, points) -> {
                        if (count != 1) {
                          throw new IllegalStateException("the layout lost or repeated a point");
                        }
                        int point = (int) points.next();
                        writer.add(point);
                        pointOfOrd.writeInt(point);
                      }));
      return new Points(size, array, inverse);
    }
  }

  /** Reads what {@link #writeMeta} wrote. */
  public static Points readMeta(MetaInput meta) throws IOException {
    // Merges allocate by the count. Each point takes at least a bit of the file.
    int most = (int) Math.min(Integer.MAX_VALUE, meta.dataLength() * Byte.SIZE);
    return new Points(
        Checked.readBetween(meta.in(), "point count", 0, most),
        ValueArray.readMeta(meta),
        PackedArray.readMeta(meta.in()));
  }

  /** Returns the same points with other values. */
  public Points withValues(ValueArray others) {
    return new Points(size, others, pointOfOrd);
  }

  /** Writes where the points are. */
  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeVInt(size);
    values.writeMeta(meta);
    pointOfOrd.writeMeta(meta);
  }
}
