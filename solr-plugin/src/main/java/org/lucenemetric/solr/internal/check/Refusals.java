package org.lucenemetric.solr.internal.check;

import org.apache.solr.schema.IndexSchema;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.field.MetricType;
import org.lucenemetric.solr.internal.request.BadRequest;

/** Refuses a feature if the field that it is used on is a metric field. */
record Refusals(IndexSchema schema) {
  static final String NO_TERMS = "it has no indexed terms";
  static final String NOT_TEXT = "Solr would read its binary doc values as text";

  boolean isMetric(@Nullable String field) {
    return MetricType.metricOf(schema, field) != null;
  }

  void refuse(@Nullable Object field, String feature, String reason) {
    if (field instanceof String name && isMetric(name)) {
      throw BadRequest.of(
          name,
          "a metric field does not support %s, as %s; use a string field that has the same values"
              .formatted(feature, reason));
    }
  }

  /** Only one method of joining needs no terms, and only from fields that admit to doc values. */
  void checkJoin(@Nullable Object from, @Nullable Object to, @Nullable Object method) {
    for (Object side : new Object[] {from, to}) {
      if (side instanceof String name
          && isMetric(name)
          && !("topLevelDV".equals(method) && schema.getField(name).hasDocValues())) {
        refuse(name, "joins", NO_TERMS);
      }
    }
  }
}
