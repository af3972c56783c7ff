package org.lucenemetric.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SortedSetDocValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.codec.internal.SegmentField;
import org.lucenemetric.metric.Metric;

/**
 * Gives a field's values, where a query gives its documents.
 *
 * <pre>{@code
 * List<String> aliases = MetricValues.of(reader, "name", edits, hit.doc);
 * String matched = MetricValues.nearestOf(reader, "name", edits, hit.doc, "Sea Thistel");
 * }</pre>
 *
 * <p>Every method works under any codec, and throws {@link IllegalArgumentException} if the field
 * was written with another metric.
 */
public final class MetricValues {
  private MetricValues() {}

  /**
   * Returns the values that a document has in a metric field, as the metric stored them: text in
   * NFC, for example. Each comes once, in the order of its stored bytes.
   *
   * @param reader a whole index or one segment
   * @param doc the document's number in that reader
   * @throws IndexOutOfBoundsException if the reader has no such document
   */
  public static <T> List<T> of(IndexReader reader, String field, Metric<T> metric, int doc)
      throws IOException {
    Objects.checkIndex(doc, reader.maxDoc());
    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    SegmentField segment = SegmentField.open(leaf.reader(), field, metric.name());
    if (segment == null) {
      return List.of();
    }
    SortedSetDocValues ords = segment.docValues();
    if (!ords.advanceExact(doc - leaf.docBase)) {
      return List.of();
    }
    List<T> values = new ArrayList<>();
    for (int left = ords.docValueCount(); left > 0; left--) {
      values.add(FieldEncoding.decode(metric, ords.lookupOrd(ords.nextOrd())));
    }
    return List.copyOf(values);
  }

  /**
   * Returns the one of a document's values that is nearest to a given value, and so made it a hit;
   * or null if it has none. Of equally near values, it is the first that {@link #of} gives.
   *
   * @throws IllegalArgumentException if the given value is not valid
   */
  public static <T> @Nullable T nearestOf(
      IndexReader reader, String field, Metric<T> metric, int doc, T value) throws IOException {
    FieldEncoding.encodeUntagged(metric, value); // refuses what a query would refuse
    T nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (T candidate : of(reader, field, metric, doc)) {
      double distance = metric.distance(value, candidate, least);
      if (nearest == null || distance < least) {
        nearest = candidate;
        least = distance;
      }
    }
    return nearest;
  }
}
