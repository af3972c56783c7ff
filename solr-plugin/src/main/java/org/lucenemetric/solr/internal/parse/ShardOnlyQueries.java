package org.lucenemetric.solr.internal.parse;

import java.util.Collection;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.ExpandParams;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.request.LocalParams;
import org.lucenemetric.solr.internal.search.Clause;

/**
 * Parses on the coordinator the queries that Solr leaves to the shards, so that their {@code topK}
 * clauses and their examples are known in time.
 */
public final class ShardOnlyQueries {
  private final SolrQueryRequest request;
  private final LocalParams params;

  private ShardOnlyQueries(SolrQueryRequest request) {
    this.request = request;
    this.params = new LocalParams(request.getParams());
  }

  /** Parses them, if the request has any {@code topK} or {@code like}. */
  public static void parse(SolrQueryRequest request) {
    boolean mayHaveAny =
        request.getParams().stream()
            .flatMap(param -> Stream.ofNullable(param.getValue()).flatMap(Stream::of))
            .anyMatch(
                value ->
                    value != null && (value.contains(Clause.TOP_K) || value.contains(Clause.LIKE)));
    if (mayHaveAny) {
      ShardOnlyQueries queries = new ShardOnlyQueries(request);
      queries.parseIfOn(FacetParams.FACET, FacetParams.FACET_QUERY);
      queries.parseIfOn(GroupParams.GROUP, GroupParams.GROUP_QUERY);
      queries.parseIfOn(ExpandParams.EXPAND, ExpandParams.EXPAND_Q);
      queries.parseIfOn(ExpandParams.EXPAND, ExpandParams.EXPAND_FQ);
      Map<String, Object> json = request.getJSON();
      queries.parseDomains(json == null ? null : json.get("facet"));
    }
  }

  private void parseIfOn(String feature, String name) {
    if (request.getParams().getBool(feature, false)) {
      params.all(name).forEach(text -> parseQuery(text, false));
    }
  }

  /** Finds the domains of JSON facets at any depth. */
  private void parseDomains(@Nullable Object json) {
    if (json instanceof Map<?, ?> map) {
      if (map.get("domain") instanceof Map<?, ?> domain) {
        parseFilters(domain.get("filter"));
        parseFilters(domain.get("query"));
      }
      map.values().forEach(this::parseDomains);
    }
  }

  private void parseFilters(@Nullable Object json) {
    if (json instanceof String text) {
      parseQuery(text, true);
    } else if (json instanceof Collection<?> filters) {
      filters.forEach(this::parseFilters);
    } else if (json instanceof Map<?, ?> map && map.get("param") instanceof String name) {
      parseFilters(params.all(name));
    }
  }

  private void parseQuery(String text, boolean isFilter) {
    try {
      QParser parser = QParser.getParser(text, request);
      parser.setIsFilter(isFilter);
      parser.getQuery();
    } catch (SyntaxError | SolrException ignored) {
      // The shards report it, if they use the query and cannot parse it either.
    }
  }
}
