package org.lucenemetric.solr.internal.field;

import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.schema.SchemaField;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.sprawl.Layout;

/** Converts between a value's text and its doc value. */
public record ValueEncoder<T>(Metric<T> metric, FieldType singleValued, FieldType multiValued) {

  /** Creates the encoder for a field type. */
  public ValueEncoder(Metric<T> metric, Layout layout) {
    this(
        metric,
        FieldEncoding.fieldType(metric, layout, DocValuesType.SORTED),
        FieldEncoding.fieldType(metric, layout, DocValuesType.SORTED_SET));
  }

  /** Returns the Lucene field that indexes a value. */
  public Field docValue(SchemaField field, String text) {
    return new Field(
        field.getName(), encode(text), field.multiValued() ? multiValued : singleValued);
  }

  /** Returns the doc value for a text. */
  public BytesRef encode(String text) {
    return FieldEncoding.encode(metric, metric.parse(text));
  }

  /** Returns the text for a doc value. */
  public String decode(BytesRef docValue) {
    if (!FieldEncoding.hasTagOf(metric.name(), docValue)) {
      throw new IllegalArgumentException(
          "a value was indexed with a metric other than '" + metric.name() + "'; reindex");
    }
    return metric.format(FieldEncoding.decode(metric, docValue));
  }
}
