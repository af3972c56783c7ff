package org.lucenemetric.solr.internal.compat;

import org.apache.solr.client.api.util.SolrVersion;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a Solr that this jar has not been tried on. Java links a method when it is first called,
 * so otherwise the core would load, and its searches fail.
 */
public final class SolrRelease {
  private static final int MAJOR = 9;
  private static final int OLDEST_MINOR = 8;
  private static final int NEWEST_MINOR = 10;

  private SolrRelease() {}

  /** Throws unless the running release is supported. */
  public static void check() {
    SolrVersion solr = SolrVersion.LATEST;
    if (solr.getMajorVersion() != MAJOR
        || solr.getMinorVersion() < OLDEST_MINOR
        || solr.getMinorVersion() > NEWEST_MINOR) {
      throw mismatch(null);
    }
  }

  static SolrException mismatch(@Nullable Exception cause) {
    return new SolrException(
        ErrorCode.SERVER_ERROR,
        "this lucene-metric jar is for Solr %s.%s to %s.%s, but found Solr %s"
            .formatted(MAJOR, OLDEST_MINOR, MAJOR, NEWEST_MINOR, SolrVersion.LATEST),
        cause);
  }
}
