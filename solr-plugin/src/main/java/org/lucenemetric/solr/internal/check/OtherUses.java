package org.lucenemetric.solr.internal.check;

import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.params.StatsParams;
import org.apache.solr.handler.ExportHandler;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.StatsComponent;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.ReturnFields;
import org.apache.solr.search.SolrReturnFields;
import org.apache.solr.search.SyntaxError;
import org.lucenemetric.solr.internal.request.Requests;

/** Statistics, grouping and export on metric fields. */
final class OtherUses extends Uses {
  OtherUses(ResponseBuilder search) {
    super(search);
  }

  @Override
  void check() throws SyntaxError {
    if (runs(StatsComponent.class)) {
      for (String text : ifOn(StatsParams.STATS, StatsParams.STATS_FIELD)) {
        SolrParams local = QueryParsing.getLocalParams(text, params);
        // With a parser, the text is a query or a function, and no field's name.
        if (local == null || local.get(QueryParsing.TYPE, "").isBlank()) {
          String field = local == null ? text : local.get(QueryParsing.V);
          refusals.refuse(
              field, StatsParams.STATS_FIELD, "its values are neither numbers nor text");
        }
      }
    }
    for (String field : ifOn(GroupParams.GROUP, GroupParams.GROUP_FIELD)) {
      refusals.refuse(field, GroupParams.GROUP_FIELD, Refusals.NOT_TEXT);
    }
    if (Requests.handler(request) instanceof ExportHandler && params.get(CommonParams.FL) != null) {
      checkExport();
    }
  }

  private void checkExport() {
    ReturnFields wanted = new SolrReturnFields(request);
    for (String field : request.getSearcher().getFieldNames()) {
      if (refusals.isMetric(field)
          && wanted.wantsField(field)
          && !request.getSchema().getField(field).multiValued()) {
        refusals.refuse(
            field,
            "/export unless it is multiValued",
            "Solr cannot decode a single binary doc value");
      }
    }
  }
}
