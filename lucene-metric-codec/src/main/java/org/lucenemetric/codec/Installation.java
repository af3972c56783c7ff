package org.lucenemetric.codec;

import java.util.List;
import java.util.Set;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.lucenemetric.codec.internal.LuceneRelease;

/** Checks, before anything is written, that this process can write an index and open it again. */
final class Installation {
  /**
   * A writer is handed its formats, but a reader finds them by name. A fat jar that keeps only one
   * of the two service files loses either ours or Lucene's.
   */
  private static final List<String> FORMATS = List.of(MetricDocValuesFormat.NAME, "Lucene90");

  private Installation() {}

  /** Checks that metric fields can be written. */
  static void check() {
    LuceneRelease.check();
    for (String format : FORMATS) {
      checkListed(format, DocValuesFormat.class, DocValuesFormat.availableDocValuesFormats());
    }
  }

  /** Checks that a sprawl of terms can be written beside postings of the given format. */
  static void checkTerms(PostingsFormat postings) {
    LuceneRelease.check();
    for (String format : List.of(MetricTermsPostingsFormat.NAME, postings.getName())) {
      checkListed(format, PostingsFormat.class, PostingsFormat.availablePostingsFormats());
    }
  }

  private static void checkListed(String format, Class<?> service, Set<String> listed) {
    if (!listed.contains(format)) {
      throw new IllegalStateException(
          ("Lucene cannot find the format '%1$s', so it could not open what it wrote."
                  + " A fat jar must merge the files META-INF/services/%2$s of all its jars, as the"
                  + " Shade plugin's ServicesResourceTransformer does. If lucene-metric has a"
                  + " class loader of its own, pass that to %3$s.reload%3$ss")
              .formatted(format, service.getName(), service.getSimpleName()));
    }
  }
}
