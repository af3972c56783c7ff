package org.lucenemetric.solr.internal.update;

import java.util.Collection;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.schema.IndexSchema;
import org.lucenemetric.solr.internal.field.MetricType;

/**
 * A view of a document in which update processors cannot spoil a metric field. They may still edit
 * its text, as those that trim or truncate do.
 */
final class GuardedDocument extends SolrInputDocument {
  private static final long serialVersionUID = 1;

  private final transient IndexSchema schema;

  GuardedDocument(SolrInputDocument doc, IndexSchema schema) {
    super(doc);
    this.schema = schema;
    if (doc.hasChildDocuments()) {
      addChildDocuments(doc.getChildDocuments());
    }
  }

  @Override
  public SolrInputField put(String name, SolrInputField changed) {
    SolrInputField present = get(name);
    if (present != null && MetricType.metricOf(schema, name) != null && spoils(present, changed)) {
      return present;
    }
    return super.put(name, changed);
  }

  private static boolean spoils(SolrInputField present, SolrInputField changed) {
    // Solr parses "007" as 7.0, as it takes the field type for one of floats.
    if (present.getFirstValue() instanceof String && changed.getFirstValue() instanceof Number) {
      return true;
    }
    // Only a malformed array is still nested, and flattening could make it pass for another value.
    return present.getValue() instanceof Collection<?> values
        && values.stream().anyMatch(Collection.class::isInstance);
  }
}
