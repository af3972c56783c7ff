package org.lucenemetric.codec;

import java.util.List;
import org.apache.lucene.codecs.DocValuesFormat;
import org.lucenemetric.codec.internal.LuceneRelease;

/** Checks, before anything is written, that this process can write an index and open it again. */
final class Installation {
  /**
   * A writer is handed its formats, but a reader finds them by name. A fat jar that keeps only one
   * of the two service files loses either ours or Lucene's.
   */
  private static final List<String> FORMATS = List.of(MetricDocValuesFormat.NAME, "Lucene90");

  private Installation() {}

  static void check() {
    LuceneRelease.check();
    for (String format : FORMATS) {
      if (!DocValuesFormat.availableDocValuesFormats().contains(format)) {
        throw new IllegalStateException(
            ("Lucene cannot find the doc-values format '%s', so it could not open what it wrote."
                    + " A fat jar must merge the files META-INF/services/%s of all its jars, as the"
                    + " Shade plugin's ServicesResourceTransformer does. If lucene-metric has a"
                    + " class loader of its own, pass that to DocValuesFormat.reloadDocValuesFormats")
                .formatted(format, DocValuesFormat.class.getName()));
      }
    }
  }
}
