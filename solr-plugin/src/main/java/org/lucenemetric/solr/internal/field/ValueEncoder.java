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
public record ValueEncoder<T>(
    ValueParser<T> parser, FieldType singleValued, FieldType multiValued) {
  /** Creates the encoder for a field type. */
  public ValueEncoder(ValueParser<T> parser, Layout layout) {
    this(
        parser,
        FieldEncoding.fieldType(parser.metric(), layout, DocValuesType.SORTED),
        FieldEncoding.fieldType(parser.metric(), layout, DocValuesType.SORTED_SET));
  }

  /** Returns the Lucene field that indexes a document's text. */
  public Field docValue(SchemaField field, String text) {
    BytesRef bytes = FieldEncoding.encode(parser.metric(), parser.value(text));
    return new Field(field.getName(), bytes, field.multiValued() ? multiValued : singleValued);
  }

  /** Returns the doc value for a text as the metric writes it, which is not analyzed again. */
  public BytesRef encode(String text) {
    return FieldEncoding.encode(parser.metric(), parser.metric().parse(text));
  }

  /** Returns the text for a doc value. */
  public String decode(BytesRef docValue) {
    Metric<T> metric = parser.metric();
    if (!FieldEncoding.hasTagOf(metric.name(), docValue)) {
      throw new IllegalArgumentException(
          "a value was indexed with a metric other than '" + metric.name() + "'; reindex");
    }
    return metric.format(FieldEncoding.decode(metric, docValue));
  }
}
