package org.lucenemetric.solr.internal.field;

import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.schema.FieldProperties;
import org.apache.solr.schema.SchemaField;
import org.lucenemetric.solr.internal.compat.PrivateField;

/**
 * Keeps Solr from returning a single-valued field from its doc values.
 *
 * <p>Solr would do that even for a stored field, and without asking the field type: it reads sorted
 * doc values as UTF-8, and makes a list of sorted-set ones. It would also try to update an unstored
 * field in place, as a number. So such a field is declared to have no doc values, and is stored if
 * it is to be returned. So is any field with an analyzer, whose doc values an atomic update would
 * analyze a second time. A field type has no say in a field's flags, hence the reflection.
 */
public final class FieldFlags extends FieldProperties {
  private FieldFlags() {}

  /** Adjusts a field that is under construction. Adjusting a copy of it changes nothing. */
  public static void adjust(SchemaField field, boolean analyzed) {
    if (!field.hasDocValues() && !field.isUninvertible()) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "metric field '" + field.getName() + "' needs doc values; remove docValues=\"false\"");
    }
    PrivateField flags = PrivateField.of(SchemaField.class, "properties");
    int adjusted = (Integer) flags.get(field);
    if (!field.multiValued() && field.hasDocValues()) {
      // Faceting takes "uninvertible" to mean that it may ask for doc values, and finds ours.
      adjusted = (adjusted & ~DOC_VALUES) | INDEXED | UNINVERTIBLE;
    }
    if (field.useDocValuesAsStored() && (analyzed || !field.multiValued())) {
      adjusted |= STORED;
    }
    flags.set(field, adjusted);
  }
}
