package org.lucenemetric.solr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.valuesource.LiteralValueSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.ValueSourceParser;
import org.lucenemetric.search.MetricDistance;
import org.lucenemetric.solr.internal.compat.SolrRelease;
import org.lucenemetric.solr.internal.request.BadRequest;
import org.lucenemetric.solr.internal.request.Requests;
import org.lucenemetric.solr.internal.search.Clause;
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
    String field = function.parseId();
    // The commas of an unquoted vector or place split it into arguments.
    List<String> parts = new ArrayList<>();
    do {
      String part = function.parseArg();
      if (part == null) {
        throw BadRequest.of(field, "the value is missing, as in metricdist(" + field + ",'VALUE')");
      }
      parts.add(part);
    } while (!function.argWasQuoted() && function.hasMoreArguments());
    if (function.hasMoreArguments()) {
      parts.add(function.parseArg());
      if (!Clause.DOT_PRODUCT.equals(parts.get(parts.size() - 1))) {
        throw BadRequest.of(field, "only dotProduct may follow the value in metricdist");
      }
    }
    boolean dotProduct = parts.size() > 1 && parts.get(parts.size() - 1).equals(Clause.DOT_PRODUCT);
    String text = String.join(",", dotProduct ? parts.subList(0, parts.size() - 1) : parts);
    String description =
        "metricdist(" + field + ",'" + text + (dotProduct ? "',dotProduct)" : "')");
    try {
      return distance(function, field, text, dotProduct, description);
    } catch (SolrException e) {
      String sort = function.getParams().get(CommonParams.SORT);
      if (sort != null
          && sort.endsWith(function.getString())
          && !Requests.isUpdate(function.getReq())) {
        return new RefusedSort(e, description);
      }
      throw e;
    }
  }

  private static ValueSource distance(
      FunctionQParser function, String field, String text, boolean dotProduct, String description) {
    try {
      SearchedField<?> searched = SearchedField.of(function.getReq(), field);
      MetricDistance distance =
          dotProduct ? searched.negatedDotProduct(text) : searched.distanceTo(text);
      return new DistanceSource(distance, searched.limits(), description);
    } catch (IllegalArgumentException e) {
      throw BadRequest.of(field, e);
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
