package org.lucenemetric.solr.internal.update;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.jspecify.annotations.Nullable;

/**
 * Runs first in every update chain, and turns arrays into text. Solr's processors and its atomic
 * updates take any array for a list of values: they flatten it, unwrap a single element and drop it
 * if it is empty.
 */
public final class FirstProcessorFactory extends UpdateRequestProcessorFactory
    implements UpdateRequestProcessorFactory.RunAlways {
  /**
   * The key, in a request's context, of the fields that the present update adds to or takes from.
   */
  private static final Object EDITED = new Object();

  /**
   * Returns whether the present update of a request adds to a field's values or takes from them.
   */
  static boolean isEdited(SolrQueryRequest request, String field) {
    return request.getContext().get(EDITED) instanceof Set<?> fields && fields.contains(field);
  }

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    return new Processor(next);
  }

  private static final class Processor extends UpdateRequestProcessor {
    Processor(UpdateRequestProcessor next) {
      super(next);
    }

    @Override
    public void processAdd(AddUpdateCommand command) throws IOException {
      List<MetricInput> inputs = MetricInput.allOf(command);
      Set<String> edited = new HashSet<>();
      inputs.forEach(input -> convert(input, edited));
      if (!inputs.isEmpty()) {
        command.solrDoc = new GuardedDocument(command.solrDoc, command.getReq().getSchema());
      }
      if (edited.isEmpty()) {
        super.processAdd(command);
        return;
      }
      Map<Object, Object> context = command.getReq().getContext();
      context.put(EDITED, edited);
      try {
        super.processAdd(command);
      } finally {
        context.remove(EDITED);
      }
    }
  }

  private static void convert(MetricInput metric, Set<String> edited) {
    Object value = metric.input().getValue();
    if (value instanceof Map<?, ?> operations) {
      Map<Object, @Nullable Object> converted = new LinkedHashMap<>();
      operations.forEach(
          (name, operand) -> {
            boolean isValue = operand != null && !name.toString().equals("removeregex");
            converted.put(name, isValue ? metric.asText(operand) : operand);
            if (!name.toString().equals("set")) {
              edited.add(metric.field().getName());
            }
          });
      metric.input().setValue(converted);
    } else if (!metric.values().isComponents(value)) {
      // Components come to no harm, and a processor may copy them to one of Solr's vector fields.
      metric.input().setValue(metric.values().asText(value, metric.field().multiValued()));
    }
  }
}
