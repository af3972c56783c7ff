package org.lucenemetric.codec;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.Sprawl;

/** What one segment holds for a metric field. Valid while the reader is open. */
public final class SprawlInfo {

  /**
   * A region of a sprawl, as {@link #outline} gives it.
   *
   * @param description a few words on its shape, for people; the wording may change
   * @param points the number of points that are first reached through it
   * @param children the regions below it; none at a bucket or at the depth asked for
   */
  public record Region(String description, int points, List<Region> children) {
    /** Creates a region, copying the list. */
    public Region {
      children = List.copyOf(children);
    }
  }

  private final String metricName;
  private final String layoutName;
  private final long points;
  private final @Nullable FieldEntry entry;
  private final @Nullable Sprawl sprawl;

  private SprawlInfo(SegmentField field, String metricName, String layoutName) throws IOException {
    this.metricName = metricName;
    this.layoutName = layoutName;
    this.points = field.valueCount();
    this.entry = field.entry();
    this.sprawl = field.sprawl();
  }

  /** Describes a field, or returns null if it is not a metric field or has no values here. */
  public static @Nullable SprawlInfo of(LeafReader reader, String field) throws IOException {
    var info = reader.getFieldInfos().fieldInfo(field);
    if (info == null
        || !SegmentField.isSorted(info.getDocValuesType())
        || FieldEncoding.metricNames(info).isEmpty()) {
      return null;
    }
    SegmentField opened = SegmentField.open(reader, field);
    if (opened == null) {
      return null;
    }
    String name = opened.metricName();
    return new SprawlInfo(
        opened,
        name != null ? name : String.join(", ", FieldEncoding.metricNames(info)),
        FieldEncoding.layoutName(info));
  }

  /** Returns the name of the metric; or, if values of several are mixed, the names known. */
  public String metricName() {
    return metricName;
  }

  /** Returns the name of the layout that the field asks for. */
  public String layoutName() {
    return layoutName;
  }

  /** Returns the number of distinct values, those of deleted documents included. */
  public long points() {
    return points;
  }

  /** Returns the size of the values and their sprawl, or 0 if another codec wrote them. */
  public long bytes() {
    return entry == null ? 0 : entry.bytes();
  }

  /** Returns whether queries have a sprawl to walk here. If not, they scan. */
  public boolean hasSprawl() {
    return sprawl != null;
  }

  /** Returns why there is no sprawl, or the empty string if there is one. */
  public String whyNoSprawl() {
    return entry == null
        ? "the segment was not written by MetricCodec, or a wrapping reader hides its sprawl"
        : entry.whyNoSprawl();
  }

  /**
   * Checks that the sprawl, if there is one, is <i>responsible</i>: that for every point there is a
   * path whose regions all contain it, as do the regions of any edge that could eliminate it. That
   * makes every search exact. It takes a short search for each point.
   *
   * @throws org.apache.lucene.index.CorruptIndexException naming a point for which this fails
   * @throws IllegalArgumentException if the metric is not on the class path
   */
  public void checkResponsibility() throws IOException {
    if (sprawl != null) {
      sprawl.checkResponsibility(EncodedMetric.of(Metrics.forName(metricName)));
    }
  }

  /** Returns the root region, with those below it down to the given depth. */
  public Region outline(int depth) throws IOException {
    if (depth < 0) {
      throw new IllegalArgumentException("depth must be at least 0, but is " + depth);
    }
    return sprawl == null
        ? new Region("no sprawl", Math.toIntExact(points), List.of())
        : sprawl.outline(depth, Region::new);
  }
}
