package org.lucenemetric.solr;

import org.apache.lucene.queries.function.ValueSource;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.ValueSourceParser;
import org.lucenemetric.solr.internal.compat.SolrRelease;
import org.lucenemetric.solr.internal.parse.FunctionCall;
import org.lucenemetric.solr.internal.request.BadRequest;
import org.lucenemetric.solr.internal.search.NearestValueSource;
import org.lucenemetric.solr.internal.search.SearchedField;

/**
 * The function {@code metricvalue(field,'value')}, for {@code fl}: the one of a document's values
 * that is nearest to a value, such as the alias that made it a hit.
 *
 * <pre>{@code
 * <valueSourceParser name="metricvalue" class="org.lucenemetric.solr.MetricValueParser"/>
 * }</pre>
 *
 * <p>It is the text that was sent if the field is stored, and otherwise as the metric writes it.
 * For a document with no value it does not exist.
 */
public final class MetricValueParser extends ValueSourceParser {
  /** Creates the parser, which takes no settings. */
  public MetricValueParser() {
    SolrRelease.check();
  }

  @Override
  public ValueSource parse(FunctionQParser function) throws SyntaxError {
    FunctionCall call = FunctionCall.parse("metricvalue", function);
    if (call.isDotProduct()) {
      throw BadRequest.of(
          call.field(), "metricvalue goes by the distance, and takes no dotProduct");
    }
    try {
      return new NearestValueSource<>(
          SearchedField.of(function.getReq(), call.field()), call.value(), call.toString());
    } catch (IllegalArgumentException e) {
      throw BadRequest.of(call.field(), e);
    }
  }
}
