package org.lucenemetric.solr.internal.check;

import java.util.Map;
import java.util.Objects;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.StatsParams;
import org.apache.solr.handler.ExportHandler;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.JoinQParserPlugin;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.ReturnFields;
import org.apache.solr.search.SolrReturnFields;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.TermsQParserPlugin;
import org.lucenemetric.solr.internal.request.Requests;

/** Statistics, grouping, export, joins and term lists on metric fields. */
final class OtherUses extends Uses {
  OtherUses(SolrQueryRequest request) {
    super(request);
  }

  @Override
  void check() throws SyntaxError {
    for (String text : ifOn(StatsParams.STATS, StatsParams.STATS_FIELD)) {
      String field = withLocalParams(text).get(QueryParsing.V);
      refuse(field, StatsParams.STATS_FIELD, "its values are neither numbers nor text");
    }
    for (String field : ifOn(GroupParams.GROUP, GroupParams.GROUP_FIELD)) {
      refuse(field, GroupParams.GROUP_FIELD, NOT_TEXT);
    }
    if (Requests.handler(request) instanceof ExportHandler && params.get(CommonParams.FL) != null) {
      checkExport();
    }
    for (Map.Entry<String, String[]> param : params) {
      for (String text : Objects.requireNonNullElse(param.getValue(), new String[0])) {
        if (text != null && (text.contains("join") || text.contains("terms"))) {
          checkParsers(text);
        }
      }
    }
  }

  private void checkExport() {
    ReturnFields wanted = new SolrReturnFields(request);
    for (String field : request.getSearcher().getFieldNames()) {
      if (isMetric(field)
          && wanted.wantsField(field)
          && !request.getSchema().getField(field).multiValued()) {
        refuse(
            field,
            "/export unless it is multiValued",
            "Solr cannot decode a single binary doc value");
      }
    }
  }

  /** Looks at the text, as the queries that Solr makes of it do not tell their fields. */
  private void checkParsers(String text) {
    String start = QueryParsing.LOCALPARAM_START;
    for (int at = text.indexOf(start); at >= 0; at = text.indexOf(start, at + 1)) {
      ModifiableSolrParams local = new ModifiableSolrParams();
      try {
        QueryParsing.parseLocalParams(text, at, local, params);
      } catch (SyntaxError e) {
        continue; // Solr reports it, if this is a query at all.
      }
      String parser = local.get(QueryParsing.TYPE, "");
      String method = local.get("method", "");
      if (parser.equals(JoinQParserPlugin.NAME)) {
        // With a fromIndex, the first field is another schema's.
        checkJoin(
            local.get("fromIndex") == null ? local.get("from") : null, local.get("to"), method);
      } else if (parser.equals(TermsQParserPlugin.NAME) && !method.startsWith("docValues")) {
        refuse(local.get(QueryParsing.F), "{!terms}", NO_TERMS);
      }
    }
  }
}
