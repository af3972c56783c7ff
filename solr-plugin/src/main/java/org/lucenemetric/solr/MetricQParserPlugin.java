package org.lucenemetric.solr;

import org.apache.lucene.util.ResourceLoader;
import org.apache.lucene.util.ResourceLoaderAware;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.solr.internal.parse.MetricQParser;
import org.lucenemetric.solr.internal.request.LocalParams;
import org.lucenemetric.solr.internal.setup.CoreSetup;

/**
 * Parses range, nearest-neighbour and ambit queries on a {@link MetricFieldType} field.
 *
 * <pre>{@code
 * <queryParser name="metric" class="org.lucenemetric.solr.MetricQParserPlugin"/>
 *
 * q={!metric f=hash radius=8}ca46bb5a95a5b494
 * q={!metric f=name_edit topK=10}Trondhiem&fq=country:NO
 * }</pre>
 *
 * <p>Across shards, {@code topK} counts for each shard unless the request handler has a {@link
 * MetricTopKComponent}. The one setting, {@code <int name="maxTopK">}, refuses any greater {@code
 * topK}.
 */
public final class MetricQParserPlugin extends QParserPlugin implements ResourceLoaderAware {

  private static final String MAX_TOP_K = "maxTopK";

  private int maxTopK = Integer.MAX_VALUE;

  /** Creates the plugin. */
  public MetricQParserPlugin() {}

  @Override
  public void init(NamedList<?> settings) {
    Object most = settings.get(MAX_TOP_K);
    if (most != null) {
      maxTopK = LocalParams.count(MAX_TOP_K, most.toString());
    }
  }

  @Override
  public void inform(ResourceLoader loader) {
    // The field type does the same, but cores that share a schema do not each load it.
    if (loader instanceof SolrResourceLoader core) {
      CoreSetup.schedule(core);
    }
  }

  @Override
  public QParser createParser(
      String text, @Nullable SolrParams localParams, SolrParams params, SolrQueryRequest request) {
    return new MetricQParser(
        text,
        localParams == null ? new ModifiableSolrParams() : localParams,
        params,
        request,
        maxTopK);
  }
}
