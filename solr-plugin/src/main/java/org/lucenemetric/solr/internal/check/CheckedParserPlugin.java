package org.lucenemetric.solr.internal.check;

import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.JoinQParserPlugin;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.TermsQParserPlugin;
import org.jspecify.annotations.Nullable;

/**
 * Solr's {@code {!join}} or {@code {!terms}}, which first refuses metric fields. The queries that
 * these make do not tell their fields, and would find nothing.
 */
public final class CheckedParserPlugin extends QParserPlugin {
  private final QParserPlugin plugin;

  /** Wraps a plugin for which {@link #isNeededBy} holds. */
  public CheckedParserPlugin(QParserPlugin plugin) {
    this.plugin = plugin;
  }

  /** Returns whether a plugin is one of the two. */
  public static boolean isNeededBy(QParserPlugin plugin) {
    return plugin.getClass() == JoinQParserPlugin.class
        || plugin.getClass() == TermsQParserPlugin.class;
  }

  @Override
  public QParser createParser(
      String text, @Nullable SolrParams local, SolrParams params, SolrQueryRequest request) {
    QParser parser = plugin.createParser(text, local, params, request);
    Refusals refusals = new Refusals(request.getSchema());
    String method = local == null ? "" : local.get("method", "");
    if (plugin instanceof JoinQParserPlugin) {
      // With a fromIndex, the first field is another schema's.
      String from = parser.getParam("fromIndex") == null ? parser.getParam("from") : null;
      refusals.checkJoin(from, parser.getParam("to"), method);
    } else if (local != null && !method.startsWith("docValues")) {
      refusals.refuse(local.get(QueryParsing.F), "{!terms}", Refusals.NO_TERMS);
    }
    return parser;
  }
}
