package org.lucenemetric.solr.internal.check;

import java.util.List;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.lucenemetric.solr.internal.request.LocalParams;

/** Some of the ways in which a request may use metric fields. */
abstract class Uses {
  final SolrQueryRequest request;
  final SolrParams params;
  final Refusals refusals;
  private final List<SearchComponent> components;

  Uses(ResponseBuilder search) {
    this.request = search.req;
    this.params = request.getParams();
    this.refusals = new Refusals(request.getSchema());
    this.components = search.components;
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
        local == null ? new ModifiableSolrParams().set(QueryParsing.V, text) : local, params);
  }

  /** Returns whether the handler has a component, without which Solr ignores its parameters. */
  final boolean runs(Class<? extends SearchComponent> component) {
    return components.stream().anyMatch(component::isInstance);
  }
}
