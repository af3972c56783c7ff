package org.lucenemetric.solr.internal.setup;

import java.util.ArrayList;
import java.util.List;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.handler.admin.SegmentsInfoRequestHandler;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestHandler;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.update.processor.DistributingUpdateProcessorFactory;
import org.apache.solr.update.processor.RunUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorChain;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.lucenemetric.solr.internal.check.CheckedParserPlugin;
import org.lucenemetric.solr.internal.check.CheckedQueryComponent;
import org.lucenemetric.solr.internal.check.SegmentsHandler;
import org.lucenemetric.solr.internal.compat.PrivateField;
import org.lucenemetric.solr.internal.compat.SolrRelease;
import org.lucenemetric.solr.internal.pairs.PairsHandler;
import org.lucenemetric.solr.internal.parse.ValuesHandler;
import org.lucenemetric.solr.internal.search.CoreWork;
import org.lucenemetric.solr.internal.update.DistributorFactory;
import org.lucenemetric.solr.internal.update.FirstProcessorFactory;
import org.lucenemetric.solr.internal.update.LastProcessorFactory;

/**
 * Adds to a core what a metric field needs to be safe there, so that no configuration can lack it:
 * steps in every update chain, and checks on those of Solr's features that would misread the field.
 * It also adds the counters of the metrics API, and the handlers by which shards serve {@code like}
 * and {@code metricPairs}.
 *
 * <p>Solr tells only a few kinds of plugin about their core, and neither a field type nor a parser.
 * That is the one reason why this is a processor factory.
 */
public final class CoreSetup extends UpdateRequestProcessorFactory implements SolrCoreAware {
  private CoreSetup() {}

  /** Sets up the core that is being loaded, if any. Doing so again changes nothing. */
  public static void schedule(SolrResourceLoader loader) {
    SolrRelease.check();
    loader.addToCoreAware(new CoreSetup());
  }

  @Override
  public void inform(SolrCore core) {
    extendUpdateChains(core);
    addChecks(core);
    CoreWork.of(core);
    addHandler(core, ValuesHandler.PATH, new ValuesHandler());
    addHandler(core, PairsHandler.PATH, new PairsHandler());
  }

  private static void addHandler(SolrCore core, String path, SolrRequestHandler handler) {
    if (core.getRequestHandler(path) == null) {
      handler.init(new NamedList<>());
      core.registerRequestHandler(path, handler);
    }
  }

  private static void extendUpdateChains(SolrCore core) {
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
  }

  /** Adds a processor to a chain that lacks it, and wraps the chain's distributor. */
  private static void addOnce(
      UpdateRequestProcessorChain chain, UpdateRequestProcessorFactory factory, int index) {
    List<UpdateRequestProcessorFactory> processors = new ArrayList<>(chain.getProcessors());
    if (processors.stream().anyMatch(factory.getClass()::isInstance)) {
      return;
    }
    processors.replaceAll(
        each ->
            each instanceof DistributingUpdateProcessorFactory
                ? new DistributorFactory(each)
                : each);
    processors.add(index, factory);
    // Some chains hold a list that cannot grow, and none has a setter.
    PrivateField.of(UpdateRequestProcessorChain.class, "chain").set(chain, processors);
  }

  /** Replaces some of Solr's own plugins. Those that a user has replaced are left alone. */
  private static void addChecks(SolrCore core) {
    if (core.getSearchComponent(QueryComponent.COMPONENT_NAME).getClass() == QueryComponent.class) {
      core.getSearchComponents().put(QueryComponent.COMPONENT_NAME, new CheckedQueryComponent());
    }
    SolrRequestHandler segments = core.getRequestHandler(SegmentsHandler.PATH);
    if (segments != null && segments.getClass() == SegmentsInfoRequestHandler.class) {
      SegmentsHandler handler = new SegmentsHandler();
      handler.init(((SegmentsInfoRequestHandler) segments).getInitArgs());
      core.registerRequestHandler(SegmentsHandler.PATH, handler);
    }
    @SuppressWarnings("unchecked")
    PluginBag<QParserPlugin> parsers =
        (PluginBag<QParserPlugin>) PrivateField.of(SolrCore.class, "qParserPlugins").get(core);
    for (String name : List.copyOf(parsers.keySet())) {
      if (parsers.isLoaded(name) && CheckedParserPlugin.isNeededBy(parsers.get(name))) {
        parsers.put(name, new CheckedParserPlugin(parsers.get(name)));
      }
    }
  }

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    return next;
  }
}
