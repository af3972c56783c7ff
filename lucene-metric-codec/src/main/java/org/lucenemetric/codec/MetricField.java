package org.lucenemetric.codec;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.sprawl.Layout;

/**
 * A value to be found by its distance from others.
 *
 * <pre>{@code
 * doc.add(new MetricField("name", Metrics.levenshtein(), "Trondheim"));
 * }</pre>
 *
 * <p>Add the field again for several values; a document's distance is that of its nearest. Every
 * value under one field name must have the same metric. The value is held in sorted-set doc values
 * and is not a stored field. {@link MetricCodec} builds a sprawl over the values of each segment;
 * under any other codec, queries give the same answers by scanning.
 *
 * <p>The value is checked and encoded by the constructor, and cannot be changed afterwards.
 */
public final class MetricField extends Field {
  /** The most bytes that an encoded value may have: 32,762. */
  public static final int MAX_VALUE_BYTES = FieldEncoding.MAX_VALUE_BYTES;

  private static final int MAX_CACHED_TYPES = 256;
  private static final Map<TypeKey, FieldType> TYPES = new ConcurrentHashMap<>();

  /** The names of the metrics that this process has made fields with. */
  private static final Set<String> METRICS_USED = ConcurrentHashMap.newKeySet();

  private record TypeKey(String metricName, String metricClass, Layout layout) {}

  /**
   * Creates a field with the default layout.
   *
   * @throws IllegalArgumentException if the value is not valid for the metric or is too long, or if
   *     {@link Metrics#forName} cannot find the metric
   */
  public <T> MetricField(String name, Metric<T> metric, T value) {
    this(name, metric, value, Layout.AUTO);
  }

  /**
   * Creates a field with the given layout. A new segment takes the layout of its first document,
   * and a merged one that of the last segment merged.
   *
   * @throws IllegalArgumentException if the value is not valid for the metric or is too long, or if
   *     {@link Metrics#forName} cannot find the metric
   */
  public <T> MetricField(String name, Metric<T> metric, T value, Layout layout) {
    super(name, type(metric, layout));
    if (value == null) {
      throw new IllegalArgumentException("field '" + name + "': the value must not be null");
    }
    try {
      fieldsData = FieldEncoding.encode(metric, value);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("field '" + name + "': " + e.getMessage(), e);
    }
  }

  private static FieldType type(Metric<?> metric, Layout layout) {
    if (TYPES.size() > MAX_CACHED_TYPES) {
      TYPES.clear();
    }
    return TYPES.computeIfAbsent(
        new TypeKey(
            metric.name(), metric.getClass().getName(), Objects.requireNonNull(layout, "layout")),
        key -> {
          // A flush has only the name to go by, and is too late to tell the caller.
          Metric<?> found = Metrics.forName(key.metricName());
          String foundClass = found.getClass().getName();
          if (!found.name().equals(key.metricName()) || !foundClass.equals(key.metricClass())) {
            throw new IllegalArgumentException(
                "metric '%s' (%s) is found as '%s' (%s); give it a name and a service entry of its own"
                    .formatted(key.metricName(), key.metricClass(), found.name(), foundClass));
          }
          METRICS_USED.add(key.metricName());
          return FieldEncoding.fieldType(metric, layout, DocValuesType.SORTED_SET);
        });
  }

  /**
   * Returns the metric of a field in an index, or null if no document has a value for it.
   *
   * @throws IllegalArgumentException if it is not a metric field, if its values have several
   *     metrics, or if its metric is not on the class path
   */
  public static @Nullable Metric<?> metricOf(IndexReader reader, String field) throws IOException {
    String name = null;
    for (LeafReaderContext leaf : reader.leaves()) {
      SegmentField segment =
          name == null
              ? SegmentField.open(leaf.reader(), field)
              : SegmentField.open(leaf.reader(), field, name);
      if (segment != null) {
        name = metricName(segment);
        if (name == null) {
          throw new IllegalArgumentException(
              "field '" + field + "' has no one metric: " + segment.describeMetrics());
        }
      }
    }
    return name == null ? null : Metrics.forName(name);
  }

  /**
   * A {@code MemoryIndex} drops the attributes that name the metric. But its fields were made in
   * this process, so the tag on the values is that of a metric used here.
   */
  private static @Nullable String metricName(SegmentField segment) throws IOException {
    String recorded = segment.metricName();
    if (recorded != null) {
      return recorded;
    }
    SortedSetDocValues values = segment.docValues();
    for (String name : METRICS_USED) {
      if (SegmentField.allHaveTagOf(name, values)) {
        return name;
      }
    }
    return null;
  }

  /** Always throws: bytes that no metric has checked must not reach the index. */
  @Override
  public void setBytesValue(BytesRef value) {
    throw new IllegalArgumentException("a MetricField cannot be changed; create a new one");
  }
}
