package org.lucenemetric.solr.internal.check;

import java.util.List;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.field.MetricType;
import org.lucenemetric.solr.internal.request.BadRequest;
import org.lucenemetric.solr.internal.request.LocalParams;

/** Some of the ways in which a request may use metric fields. */
abstract class Uses {
  static final String NO_TERMS = "it has no indexed terms";
  static final String NOT_TEXT = "Solr would read its binary doc values as text";

  final SolrQueryRequest request;
  final SolrParams params;

  Uses(SolrQueryRequest request) {
    this.request = request;
    this.params = request.getParams();
  }

  /** Throws a 400 for the first use that cannot work. */
  abstract void check() throws SyntaxError;

  /** Returns the values of a parameter if its feature is turned on. */
  final List<String> ifOn(String feature, String name) {
    return params.getBool(feature, false) ? new LocalParams(params).all(name) : List.of();
  }

  /** Returns the local parameters of {@code {!key=k}field}, with the field as {@code v}. */
  final SolrParams withLocalParams(String text) throws SyntaxError {
    SolrParams local = QueryParsing.getLocalParams(text, params);
    return SolrParams.wrapDefaults(
        local == null ? SolrParams.of(QueryParsing.V, text) : local, params);
  }

  final boolean isMetric(@Nullable String field) {
    return MetricType.metricOf(request.getSchema(), field) != null;
  }

  final void refuse(@Nullable Object field, String feature, String reason) {
    if (field instanceof String name && isMetric(name)) {
      throw BadRequest.of(
          name,
          "a metric field does not support %s, as %s; use a string field that has the same values"
              .formatted(feature, reason));
    }
  }

  /** Only one method of joining needs no terms, and only from fields that admit to doc values. */
  final void checkJoin(@Nullable Object from, @Nullable Object to, @Nullable Object method) {
    for (Object side : new Object[] {from, to}) {
      if (side instanceof String name
          && isMetric(name)
          && !("topLevelDV".equals(method) && request.getSchema().getField(name).hasDocValues())) {
        refuse(name, "joins", NO_TERMS);
      }
    }
  }
}
