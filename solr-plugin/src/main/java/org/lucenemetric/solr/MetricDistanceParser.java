package org.lucenemetric.solr;

import java.util.Map;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.valuesource.LiteralValueSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.ValueSourceParser;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.solr.internal.compat.SolrRelease;
import org.lucenemetric.solr.internal.parse.FunctionCall;
import org.lucenemetric.solr.internal.request.BadRequest;
import org.lucenemetric.solr.internal.request.Requests;
import org.lucenemetric.solr.internal.search.DistanceSource;
import org.lucenemetric.solr.internal.search.SearchedField;

/**
 * The function {@code metricdist(field,'value')}: a document's exact distance to a value.
 *
 * <pre>{@code
 * <valueSourceParser name="metricdist" class="org.lucenemetric.solr.MetricDistanceParser"/>
 * }</pre>
 *
 * <p>For a document with no value it does not exist, and sorts as positive infinity. {@code
 * metricdist(field,'vector',dotProduct)} is the negated dot product instead.
 */
public final class MetricDistanceParser extends ValueSourceParser {

  /** Creates the parser, which takes no settings. */
  public MetricDistanceParser() {
    SolrRelease.check();
  }

  @Override
  public ValueSource parse(FunctionQParser function) throws SyntaxError {
    FunctionCall call = FunctionCall.parse("metricdist", function);
    try {
      return distance(function.getReq(), call);
    } catch (SolrException e) {
      String sort = function.getParams().get(CommonParams.SORT);
      if (sort != null
          && sort.endsWith(function.getString())
          && !Requests.isUpdate(function.getReq())) {
        return new RefusedSort(e, call.toString());
      }
      throw e;
    }
  }

  private static ValueSource distance(SolrQueryRequest request, FunctionCall call) {
    try {
      SearchedField<?> field = SearchedField.of(request, call.field());
      MetricDistance distance =
          call.isDotProduct()
              ? field.negatedDotProduct(call.value())
              : field.distanceTo(call.value());
      return new DistanceSource(distance, field.limits(), call.toString());
    } catch (IllegalArgumentException e) {
      throw BadRequest.of(call.field(), e);
    }
  }

  /** Fails when the search starts, as Solr's sort parser would report an unknown field instead. */
  private static final class RefusedSort extends LiteralValueSource {
    private final SolrException cause;

    RefusedSort(SolrException cause, String description) {
      super(description);
      this.cause = cause;
    }

    @Override
    public void createWeight(Map<Object, Object> context, IndexSearcher searcher) {
      throw cause;
    }
  }
}
