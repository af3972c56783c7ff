package org.lucenemetric.solr.internal.update;

import java.util.List;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.schema.CopyField;
import org.apache.solr.schema.DenseVectorField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.lucenemetric.solr.internal.field.MetricType;
import org.lucenemetric.solr.internal.request.BadRequest;

/**
 * Runs just before a document is indexed, when atomic updates have been merged, and leaves nothing
 * but text in its metric fields. The update log keeps the document in that form, so that later
 * atomic updates find there what they would find in the index.
 */
public final class LastProcessorFactory extends UpdateRequestProcessorFactory {
  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    return new InputProcessor(input -> convert(input, request.getSchema()), next);
  }

  private static void convert(MetricInput metric, IndexSchema schema) {
    SolrInputField input = metric.input();
    List<CopyField> copies = schema.getCopyFieldsList(input.getName());
    if (copies.isEmpty()) {
      input.setValue(metric.asText(input.getValue()));
      return;
    }
    for (CopyField copy : copies) {
      SchemaField target = copy.getDestination();
      // Solr refuses other targets itself, but would hand the text to this one as if it were a
      // list.
      if (target.getType() instanceof DenseVectorField
          && !(target.getType() instanceof MetricType)) {
        throw BadRequest.of(
            input.getName(),
            "a copyField cannot lead from a metric field to the DenseVectorField '"
                + target.getName()
                + "'; copy the other way, or use CloneFieldUpdateProcessorFactory");
      }
    }
    // The target of a copy may have another metric, so it gets the text as it was sent.
    metric.convertToText();
  }
}
