package org.lucenemetric.solr;

import org.apache.lucene.util.ResourceLoader;
import org.apache.lucene.util.ResourceLoaderAware;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.setup.Installation;
import org.lucenemetric.solr.internal.typos.TyposQParser;

/**
 * Parses a query as {@code edismax} does, but lets each word be misspelt.
 *
 * <pre>{@code
 * <queryParser name="typos" class="org.lucenemetric.solr.TyposQParserPlugin"/>
 *
 * q=buenso airez&defType=typos&qf=name&mm=100%
 * }</pre>
 *
 * <p>{@code maxEdits} is a number, or {@code auto}, the default: 0 for up to two letters, 1 for up
 * to five, and 2 beyond. {@code word~3} sets it for one word. {@code lastWordPrefix=true} takes the
 * last word as unfinished. Quoted and excluded words are matched exactly.
 *
 * <p>It works on any text field, and is fast on one whose type has {@code
 * postingsFormat="LuceneMetricTerms1"}.
 */
public final class TyposQParserPlugin extends QParserPlugin implements ResourceLoaderAware {
  /** Creates the plugin. */
  public TyposQParserPlugin() {}

  @Override
  public void inform(ResourceLoader loader) {
    if (loader instanceof SolrResourceLoader core) {
      Installation.check(core);
    }
  }

  @Override
  public QParser createParser(
      String text, @Nullable SolrParams localParams, SolrParams params, SolrQueryRequest request) {
    return new TyposQParser(text, localParams, params, request);
  }
}
