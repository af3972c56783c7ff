package org.lucenemetric.solr.internal.check;

import java.util.List;
import java.util.Map;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.handler.component.FacetComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.facet.FacetModule;
import org.jspecify.annotations.Nullable;

/** Facets on metric fields. All methods count the same, so the one that can is always used. */
final class FacetUses extends Uses {
  private static final List<String> TEXT_FILTERS =
      List.of(
          FacetParams.FACET_PREFIX,
          FacetParams.FACET_CONTAINS,
          FacetParams.FACET_MATCHES,
          FacetParams.FACET_EXCLUDETERMS);

  FacetUses(ResponseBuilder search) {
    super(search);
  }

  @Override
  void check() throws SyntaxError {
    if (runs(FacetComponent.class)) {
      checkParams();
    }
    Map<String, Object> json = request.getJSON();
    if (json != null && runs(FacetModule.class)) {
      checkJson(json.get("facet"));
    }
  }

  private void checkParams() throws SyntaxError {
    for (String kind : List.of(FacetParams.FACET_FIELD, FacetParams.FACET_PIVOT)) {
      for (String text : ifOn(FacetParams.FACET, kind)) {
        SolrParams facet = withLocalParams(text);
        for (String field : StrUtils.splitSmart(facet.get(QueryParsing.V), ',')) {
          if (refusals.isMetric(field)) {
            checkField(field, facet);
          }
        }
      }
    }
    for (String text : ifOn(FacetParams.FACET, FacetParams.FACET_INTERVAL)) {
      refusals.refuse(
          withLocalParams(text).get(QueryParsing.V), FacetParams.FACET_INTERVAL, Refusals.NOT_TEXT);
    }
  }

  private void checkField(String field, SolrParams facet) {
    for (String filter : TEXT_FILTERS) {
      if (!facet.getFieldParam(field, filter, "").isEmpty()) {
        refusals.refuse(field, filter, Refusals.NOT_TEXT);
      }
    }
    if (facet.getFieldBool(field, GroupParams.GROUP_FACET, false)) {
      refusals.refuse(field, GroupParams.GROUP_FACET, Refusals.NOT_TEXT);
    }
    if (facet.getFieldBool(field, FacetParams.FACET_EXISTS, false)) {
      refusals.refuse(field, FacetParams.FACET_EXISTS, Refusals.NO_TERMS);
    }
    if (facet.getFieldParam(field, FacetParams.FACET_METHOD) != null) {
      String method = "f." + field + "." + FacetParams.FACET_METHOD;
      request.setParams(
          new ModifiableSolrParams(request.getParams()).set(method, FacetParams.FACET_METHOD_fc));
    }
  }

  private void checkJson(@Nullable Object json) {
    if (!(json instanceof Map<?, ?> facet)) {
      return;
    }
    if (facet.get("field") instanceof String field && refusals.isMetric(field)) {
      if (facet.get("prefix") instanceof String prefix && !prefix.isEmpty()) {
        refusals.refuse(field, "a facet's prefix", Refusals.NOT_TEXT);
      }
      if (facet.get("method") instanceof String) {
        facet.remove("method");
      }
    }
    if (facet.get("join") instanceof Map<?, ?> join) {
      refusals.checkJoin(join.get("from"), join.get("to"), join.get("method"));
    }
    facet.values().forEach(this::checkJson);
  }
}
