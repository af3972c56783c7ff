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
 */
public final class Images {
  private static final int FIRST_VERSION = 3;

  /** The number of points whose images are computed again, to notice a map that has changed. */
  private static final int TESTED = 32;

  private final String metricName;
  private final ValueArray values;

  /**
   * Whether the tested images are what the map gives now; null until the open segment is first
   * searched.
   */
  private volatile @Nullable Boolean current;

  /** Takes the built-in metric and each point's image, which may be the points' own array. */
  public Images(String metricName, ValueArray values) {
    this.metricName = metricName;
    this.values = values;
  }

  /** Returns the name of the built-in metric. */
  public String metricName() {
    return metricName;
  }

  /** Returns the image of each point. */
  public ValueArray values() {
    return values;
  }

  /**
   * Returns whether a bound would give these images: it has the same built-in metric, and its map
   * gives the stored image for each of a few points.
   */
  public boolean areThoseOf(Bound bound, Points points, IndexInput shared) throws IOException {
    if (!bound.metric().name().equals(metricName)) {
      return false;
    }
    Boolean known = current;
    if (known == null) {
      known = findStale(bound, points, shared.clone(), TESTED) < 0;
      current = known;
    }
    return known;
  }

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
