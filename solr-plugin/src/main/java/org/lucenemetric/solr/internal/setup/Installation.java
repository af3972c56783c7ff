package org.lucenemetric.solr.internal.setup;

import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.core.SolrResourceLoader;
import org.lucenemetric.codec.MetricDocValuesFormat;
import org.lucenemetric.codec.internal.LuceneRelease;
import org.lucenemetric.solr.internal.compat.SolrRelease;

/**
 * Checks that the jar lies where it can work.
 *
 * <p>Lucene keeps the first doc-values format of a name that it sees, for the life of the process.
 * If there is none, the first flush closes the index writer; if it came from another class loader,
 * queries do not recognise its sprawls.
 */
public final class Installation {
  private Installation() {}

  /** Throws if the jar is misplaced. */
  public static void check(SolrResourceLoader core) {
    SolrRelease.check();
    LuceneRelease.check();
    boolean loadedByCore = Installation.class.getClassLoader() == core.getClassLoader();
    if (loadedByCore
        || !DocValuesFormat.availableDocValuesFormats().contains(MetricDocValuesFormat.NAME)) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "the lucene-metric jar cannot work from a core's lib folder, a <lib> directive or a"
              + " package; move it to <solr_home>/lib and restart Solr");
    }
    if (!(DocValuesFormat.forName(MetricDocValuesFormat.NAME) instanceof MetricDocValuesFormat)) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "the lucene-metric jar was loaded twice; keep one copy, in <solr_home>/lib, and restart"
              + " Solr. If Solr runs with modules, which make it load that folder twice, move the"
              + " jar to server/solr-webapp/webapp/WEB-INF/lib instead");
    }
  }
}
