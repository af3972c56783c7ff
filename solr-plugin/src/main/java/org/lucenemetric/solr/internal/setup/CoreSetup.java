package org.lucenemetric.solr.internal.setup;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.update.processor.RunUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorChain;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.lucenemetric.solr.internal.check.CheckedQueryComponent;
import org.lucenemetric.solr.internal.update.FirstProcessorFactory;
import org.lucenemetric.solr.internal.update.LastProcessorFactory;

/**
 * Adds to a core what a metric field needs to be safe there, so that no configuration can lack it:
 * a processor at each end of every update chain, and checks ahead of the query component.
 *
 * <p>Solr tells only a few kinds of plugin about their core, and neither a field type nor a parser.
 * That is the one reason why this is a processor factory.
 */
public final class CoreSetup extends UpdateRequestProcessorFactory implements SolrCoreAware {
  private CoreSetup() {}

  /** Sets up the core that is being loaded, if any. Doing so again changes nothing. */
  public static void schedule(SolrResourceLoader loader) {
    loader.addToCoreAware(new CoreSetup());
  }

  @Override
  public void inform(SolrCore core) {
    UpdateRequestProcessorChain last =
        core.getUpdateProcessingChain(RunUpdateProcessorFactory.PRE_RUN_CHAIN_NAME);
    addOnce(last, new LastProcessorFactory(), last.getProcessors().size());
    addOnce(core.getUpdateProcessingChain(null), new FirstProcessorFactory(), 0);
    for (PluginInfo info :
        core.getSolrConfig().getPluginInfos(UpdateRequestProcessorChain.class.getName())) {
      if (!RunUpdateProcessorFactory.PRE_RUN_CHAIN_NAME.equals(info.name)) {
        addOnce(core.getUpdateProcessingChain(info.name), new FirstProcessorFactory(), 0);
      }
    }
    // A user's own query component is left alone.
    if (core.getSearchComponent(QueryComponent.COMPONENT_NAME).getClass() == QueryComponent.class) {
      core.getSearchComponents().put(QueryComponent.COMPONENT_NAME, new CheckedQueryComponent());
    }
  }

  /** Some chains hold a list that cannot grow, and none has a setter, hence the reflection. */
  private static void addOnce(
      UpdateRequestProcessorChain chain, UpdateRequestProcessorFactory factory, int index) {
    List<UpdateRequestProcessorFactory> processors = new ArrayList<>(chain.getProcessors());
    if (processors.stream().anyMatch(factory.getClass()::isInstance)) {
      return;
    }
    processors.add(index, factory);
    try {
      Field list = UpdateRequestProcessorChain.class.getDeclaredField("chain");
      list.setAccessible(true);
      list.set(chain, processors);
    } catch (ReflectiveOperationException e) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR, "this build of lucene-metric needs Solr 9.10", e);
    }
  }

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    return next;
  }
}
