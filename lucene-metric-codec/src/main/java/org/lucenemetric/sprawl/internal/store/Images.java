package org.lucenemetric.sprawl.internal.store;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Bound;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.MetricFailure;

/**
 * What the points of a metric with a lower bound were mapped to. The sprawl's table, graph and root
 * are then those of the built-in metric, over these images.
 *
 * @param metricName the built-in metric
 * @param values the image of each point; the points' own array, if each is its own image
 */
public record Images(String metricName, ValueArray values) {
  private static final int FIRST_VERSION = 3;

  /** Reads what {@link #writeMeta} wrote. */
  public static @Nullable Images readMeta(MetaInput meta) throws IOException {
    if (meta.version() < FIRST_VERSION || meta.in().readByte() == 0) {
      return null;
    }
    return new Images(Checked.readString(meta.in(), "bound's metric"), ValueArray.readMeta(meta));
  }

  /**
   * Returns a point whose stored image is not what the bound's map gives, or -1 if there is none
   * among so many that are spread evenly. It moves the given input, the whole file.
   */
  public int findStale(Bound bound, Points points, IndexInput data, int tested) throws IOException {
    ValueArray.Reader originals = points.values().open(data);
    ValueArray.Reader images = values.open(data);
    for (long point = 0; point < points.size(); point += Math.max(1, points.size() / tested)) {
      BytesRef value = originals.get((int) point);
      try {
        byte[] image = bound.map().imageOf(value.bytes, value.offset, value.length);
        if (!images.get((int) point).equals(new BytesRef(image))) {
          return (int) point;
        }
      } catch (MetricFailure e) {
        return (int) point; // the map took this value when the segment was built
      }
    }
    return -1;
  }

  /** Writes where the images are, or that there are none. */
  public static void writeMeta(DataOutput meta, @Nullable Images images) throws IOException {
    meta.writeByte((byte) (images == null ? 0 : 1));
    if (images != null) {
      meta.writeString(images.metricName);
      images.values.writeMeta(meta);
    }
  }
}
