package org.lucenemetric.solr.internal.check;

import java.io.IOException;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.SyntaxError;

/**
 * Solr's query component, which first looks at how a request uses metric fields. Solr takes many
 * features down a path that fails or finds nothing, without asking the field type.
 */
public final class CheckedQueryComponent extends QueryComponent {
  /** Creates the component under the name of the one that it replaces. */
  public CheckedQueryComponent() {
    setName(COMPONENT_NAME);
  }

  @Override
  public void prepare(ResponseBuilder search) throws IOException {
    try {
      new FacetUses(search).check();
      new OtherUses(search).check();
    } catch (SyntaxError e) {
      throw new SolrException(ErrorCode.BAD_REQUEST, e);
    }
    super.prepare(search);
  }
}
