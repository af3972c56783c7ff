package org.lucenemetric.solr.internal.update;

import java.io.IOException;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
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
    return new UpdateRequestProcessor(next) {
      @Override
      public void processAdd(AddUpdateCommand command) throws IOException {
        MetricInput.allOf(command).forEach(input -> convert(input, command.getReq()));
        super.processAdd(command);
      }
    };
  }

  private static void convert(MetricInput metric, SolrQueryRequest request) {
    SolrInputField input = metric.input();
    String name = input.getName();
    if (!metric.field().multiValued() && FirstProcessorFactory.isEdited(request, name)) {
      // The merge has made a list of whole values, which must not be read as the tokens of a set.
      if (input.getValueCount() > 1) {
        throw BadRequest.notMultiValued(name, input.getValueCount());
      }
      input.setValue(input.getFirstValue());
    } else if (request.getSchema().getCopyFieldsList(name).isEmpty()) {
      input.setValue(metric.asText(input.getValue()));
    } else {
      // The target of a copy may have another metric, so it gets the text as it was sent.
      input.setValue(metric.values().asText(input.getValue(), metric.field().multiValued()));
    }
  }
}
