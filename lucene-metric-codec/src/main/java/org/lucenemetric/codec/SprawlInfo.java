package org.lucenemetric.codec;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.Sprawl;
import org.lucenemetric.sprawl.internal.measure.Target;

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

  /**
   * What a search did in a region and below it, as {@link #trace} gives it.
   *
   * @param opened whether it looked inside. At the top, false means that lists of points by key
   *     answered, and no region was needed
   * @param minDistance what it knew from outside: that no point here is nearer than this
   * @param points the number of points that are first reached through it
   * @param distanceCalls the calls of the metric made here, pivots included
   * @param hits the number of live documents first found here
   * @param exampleDoc the nearest of those, or else any document here; -1 if there is none
   * @param children the regions below it, if it was opened
   */
  public record Visit(
      boolean opened,
      double minDistance,
      int points,
      long distanceCalls,
      int hits,
      int exampleDoc,
      List<Visit> children) {
    /** Creates a visit, copying the list. */
    public Visit {
      children = List.copyOf(children);
    }
  }

  private final LeafReader reader;
  private final String field;
  private final String metricName;
  private final String layoutName;
  private final long points;
  private final @Nullable FieldEntry entry;
  private final @Nullable Sprawl sprawl;

  private SprawlInfo(
      LeafReader reader, String field, SegmentField opened, String metricName, String layoutName)
      throws IOException {
    this.reader = reader;
    this.field = field;
    this.metricName = metricName;
    this.layoutName = layoutName;
    this.points = opened.valueCount();
    this.entry = opened.entry();
    this.sprawl = opened.sprawl();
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
        reader,
        field,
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

  /**
   * Returns one of the distinct values, which are numbered from 0 in the order of their encodings.
   *
   * @throws IllegalArgumentException if the field has another metric
   * @throws IndexOutOfBoundsException unless the number is below {@link #points}
   */
  public <T> T value(Metric<T> metric, long number) throws IOException {
    SortedSetDocValues values = open(metric).docValues();
    return FieldEncoding.decode(metric, values.lookupOrd(Objects.checkIndex(number, points)));
  }

  /**
   * Searches the sprawl as a scored range query does, and returns what that did in each region. It
   * is for showing to people: it reads every node, and holds the hits in memory.
   *
   * @throws IllegalArgumentException if the field has another metric, or the value or the radius is
   *     not valid
   * @throws IllegalStateException if there is no sprawl
   */
  public <T> Visit trace(Metric<T> metric, T value, double radius) throws IOException {
    if (!(radius >= 0)) {
      throw new IllegalArgumentException("radius must be at least 0, but is " + radius);
    }
    Sprawl walked = open(metric).sprawl();
    if (walked == null) {
      throw new IllegalStateException("field '" + field + "' has no sprawl: " + whyNoSprawl());
    }
    Target ball =
        Target.ball(EncodedMetric.of(metric), FieldEncoding.encodeUntagged(metric, value));
    return walked.trace(ball, radius, reader.getLiveDocs(), Visit::new);
  }

  private SegmentField open(Metric<?> metric) throws IOException {
    return Objects.requireNonNull(SegmentField.open(reader, field, metric.name()));
  }
}
