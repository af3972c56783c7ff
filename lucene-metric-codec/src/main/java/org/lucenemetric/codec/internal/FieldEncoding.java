package org.lucenemetric.codec.internal;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.zip.CRC32;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.sprawl.Layout;

/**
 * How a metric field looks to Lucene: doc values that start with a tag of their metric, and field
 * attributes that name the metric and the layout.
 *
 * <p>Lucene never compares attributes. In a segment the first document's win, and a merge takes the
 * union of the keys, which is why the metric is named in a key. So the tags say which metric the
 * values have, and the attributes only supply its name.
 */
public final class FieldEncoding {
  /** The length of the tag: the CRC-32 of the metric's name in UTF-8, little-endian. */
  public static final int TAG_BYTES = Integer.BYTES;

  /** The most bytes that a value may have before its tag is added. */
  public static final int MAX_VALUE_BYTES = IndexWriter.MAX_TERM_LENGTH - TAG_BYTES;

  private static final String METRIC_KEY_PREFIX = "lucenemetric.metric.";
  private static final String LAYOUT_KEY = "lucenemetric.layout";

  private FieldEncoding() {}

  /**
   * Returns the doc value for a value.
   *
   * @throws IllegalArgumentException if the value is not valid for the metric, or is too long
   */
  public static <T> BytesRef encode(Metric<T> metric, T value) {
    byte[] bytes = encodeUntagged(metric, value);
    byte[] tagged = new byte[TAG_BYTES + bytes.length];
    BitUtil.VH_LE_INT.set(tagged, 0, tag(metric.name()));
    System.arraycopy(bytes, 0, tagged, TAG_BYTES, bytes.length);
    return new BytesRef(tagged);
  }

  /** As {@link #encode}, but returns just what the metric gave. */
  public static <T> byte[] encodeUntagged(Metric<T> metric, T value) {
    LuceneRelease.check(); // every field and query is made through here, under any codec
    byte[] bytes = metric.encode(value);
    if (bytes.length > MAX_VALUE_BYTES) {
      throw new IllegalArgumentException(
          "a value of metric '%s' may take at most %s bytes, but this takes %s"
              .formatted(metric.name(), MAX_VALUE_BYTES, bytes.length));
    }
    return bytes;
  }

  /**
   * Returns the value in a doc value.
   *
   * @throws IllegalArgumentException if another metric wrote it
   */
  public static <T> T decode(Metric<T> metric, BytesRef docValue) {
    if (!hasTagOf(metric.name(), docValue)) {
      throw new IllegalArgumentException(
          "the value was not written by metric '" + metric.name() + "'");
    }
    return metric.decode(docValue.bytes, docValue.offset + TAG_BYTES, docValue.length - TAG_BYTES);
  }

  /** Returns whether a doc value starts with the tag of the named metric. */
  public static boolean hasTagOf(String metricName, BytesRef docValue) {
    return docValue.length >= TAG_BYTES
        && (int) BitUtil.VH_LE_INT.get(docValue.bytes, docValue.offset) == tag(metricName);
  }

  private static int tag(String metricName) {
    CRC32 crc = new CRC32();
    crc.update(metricName.getBytes(StandardCharsets.UTF_8));
    return (int) crc.getValue();
  }

  /** Returns the attributes of a metric field. */
  public static Map<String, String> attributes(Metric<?> metric, Layout layout) {
    return Map.of(METRIC_KEY_PREFIX + metric.name(), "", LAYOUT_KEY, layout.name());
  }

  /** Returns the frozen type of a metric field with sorted or sorted-set doc values. */
  public static FieldType fieldType(Metric<?> metric, Layout layout, DocValuesType docValues) {
    FieldType type = new FieldType();
    type.setDocValuesType(docValues);
    attributes(metric, layout).forEach(type::putAttribute);
    type.freeze();
    return type;
  }

  /** Returns the metrics that a field has been given: none, one, or after a conflict several. */
  public static SortedSet<String> metricNames(FieldInfo field) {
    SortedSet<String> names = new TreeSet<>();
    for (String key : field.attributes().keySet()) {
      if (key.startsWith(METRIC_KEY_PREFIX)) {
        names.add(key.substring(METRIC_KEY_PREFIX.length()));
      }
    }
    return names;
  }

  /** Returns the name of the layout that a field asks for. */
  public static String layoutName(FieldInfo field) {
    return field.attributes().getOrDefault(LAYOUT_KEY, Layout.AUTO.name());
  }
}
