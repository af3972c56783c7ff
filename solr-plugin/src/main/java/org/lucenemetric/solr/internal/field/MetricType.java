package org.lucenemetric.solr.internal.field;

import org.apache.solr.schema.IndexSchema;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.Metric;

/** What the rest of the plugin asks of the field type. */
public interface MetricType {
  /** Returns the metric that the schema names. */
  Metric<?> getMetric();

  /** Returns the way from text to that metric's values. */
  ValueParser<?> parser();

  /** Returns the metric of a field, or null if it is of another type or not in the schema. */
  static @Nullable Metric<?> metricOf(IndexSchema schema, @Nullable String field) {
    return field != null && schema.getFieldTypeNoEx(field) instanceof MetricType type
        ? type.getMetric()
        : null;
  }
}
