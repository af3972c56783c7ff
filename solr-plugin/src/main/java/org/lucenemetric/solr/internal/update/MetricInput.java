package org.lucenemetric.solr.internal.update;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.AddUpdateCommand;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.solr.internal.field.InputValues;
import org.lucenemetric.solr.internal.field.MetricType;
import org.lucenemetric.solr.internal.field.ValueParser;

/** What a document that is being added has for one metric field. */
record MetricInput(SchemaField field, ValueParser<?> parser, SolrInputField input) {
  /** Returns the metric fields that have a value in a document, or in one nested in it. */
  static List<MetricInput> allOf(AddUpdateCommand command) {
    List<MetricInput> found = new ArrayList<>();
    find(command.getSolrInputDocument(), command.getReq().getSchema(), found);
    return found;
  }

  private static void find(@Nullable Object value, IndexSchema schema, List<MetricInput> found) {
    if (value instanceof SolrInputDocument doc) {
      for (SolrInputField input : doc) {
        if (!(schema.getFieldTypeNoEx(input.getName()) instanceof MetricType type)
            || input.getFirstValue() instanceof SolrInputDocument) {
          find(input.getValue(), schema, found);
        } else if (input.getValue() != null) {
          found.add(new MetricInput(schema.getField(input.getName()), type.parser(), input));
        }
      }
      find(doc.getChildDocuments(), schema, found);
    } else if (value instanceof Map<?, ?> operations) {
      find(operations.values(), schema, found);
    } else if (value instanceof Collection<?> values) {
      values.forEach(each -> find(each, schema, found));
    }
  }

  InputValues values() {
    return new InputValues(parser);
  }

  /** Replaces the value, or the operands of an atomic update, with their text. */
  void convertToText() {
    if (input.getValue() instanceof Map<?, ?> operations) {
      Map<Object, @Nullable Object> converted = new LinkedHashMap<>();
      operations.forEach(
          (name, operand) -> {
            boolean isValue = operand != null && !name.toString().equals("removeregex");
            converted.put(name, isValue ? asText(operand) : operand);
          });
      input.setValue(converted);
    } else {
      input.setValue(values().asText(input.getValue(), field.multiValued()));
    }
  }

  /**
   * Returns a value as text. An unstored field comes back from its doc values, so its text is put
   * in that form at once: atomic updates then compare the same text before and after a commit.
   */
  Object asText(Object value) {
    Object text = values().asText(value, field.multiValued());
    if (field.stored() || !field.multiValued() || parser.isAnalyzed()) {
      return text;
    }
    return text instanceof Collection<?> texts
        ? texts.stream()
            .map(each -> asIndexed(parser.metric(), each))
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new))
        : asIndexed(parser.metric(), text);
  }

  private static <T> Object asIndexed(Metric<T> metric, Object value) {
    if (!(value instanceof String text)) {
      return value;
    }
    try {
      BytesRef indexed = FieldEncoding.encode(metric, metric.parse(text));
      String written = metric.format(FieldEncoding.decode(metric, indexed));
      // A metric of the user's need not write a value exactly.
      return FieldEncoding.encode(metric, metric.parse(written)).equals(indexed) ? written : text;
    } catch (IllegalArgumentException e) {
      return text; // The field type refuses it.
    }
  }
}
