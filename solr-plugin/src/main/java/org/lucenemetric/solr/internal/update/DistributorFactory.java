package org.lucenemetric.solr.internal.update;

import java.util.Collection;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.update.processor.DistributedUpdateProcessor.DistribPhase;
import org.apache.solr.update.processor.DistributedUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.lucenemetric.solr.internal.request.BadRequest;

/**
 * Stands in for a chain's distributor, so that a leader and its replicas read a document alike.
 *
 * <p>A list in a single-valued field is ambiguous. From a client it holds the tokens of one set,
 * but an atomic {@code add} or {@code remove} leaves a list of whole values, and that is what the
 * leader forwards. So all input becomes text just before the distributor. Just after it, on leader
 * and replica alike, any list then holds whole values.
 *
 * <p>These steps cannot be processors of their own, as Solr puts the processors that a request
 * names right next to the distributor, which it knows by this superclass.
 */
public final class DistributorFactory extends DistributedUpdateProcessorFactory {
  private final UpdateRequestProcessorFactory distributor;

  /** Wraps the distributor of a chain. */
  public DistributorFactory(UpdateRequestProcessorFactory distributor) {
    this.distributor = distributor;
  }

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    UpdateRequestProcessor rest =
        distributor.getInstance(
            request, response, new InputProcessor(DistributorFactory::unwrap, next));
    DistribPhase phase = DistribPhase.parseParam(request.getParams().get(DISTRIB_UPDATE_PARAM));
    return phase == DistribPhase.FROMLEADER
        ? rest
        : new InputProcessor(MetricInput::convertToText, rest);
  }

  /** Leaves a single-valued field with its one text, or none. */
  private static void unwrap(MetricInput metric) {
    SolrInputField input = metric.input();
    // A list of anything else is malformed, and the field type refuses it.
    if (!metric.field().multiValued()
        && input.getValue() instanceof Collection<?> values
        && values.stream().allMatch(String.class::isInstance)) {
      if (values.size() > 1) {
        throw BadRequest.notMultiValued(input.getName(), values.size());
      }
      input.setValue(input.getFirstValue());
    }
  }
}
