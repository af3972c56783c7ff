package org.lucenemetric.solr.internal.update;

import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;

/**
 * Runs first in every update chain, and turns arrays into text. Solr's processors take any array
 * for a list of values: they flatten it, unwrap a single element and drop it if it is empty.
 */
public final class FirstProcessorFactory extends UpdateRequestProcessorFactory {
  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    return new InputProcessor(FirstProcessorFactory::convert, next);
  }

  private static void convert(MetricInput metric) {
    // Components come to no harm, and a processor may copy them to one of Solr's vector fields.
    if (!metric.values().isComponents(metric.input().getValue())) {
      metric.convertToText();
    }
  }
}
