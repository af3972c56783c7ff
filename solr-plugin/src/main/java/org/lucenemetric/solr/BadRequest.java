package org.lucenemetric.solr;

import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;

/** HTTP 400 errors that name the field and the cause. */
final class BadRequest {
  private BadRequest() {}

  static SolrException of(String field, String cause) {
    return new SolrException(ErrorCode.BAD_REQUEST, "field '" + field + "': " + cause);
  }

  /** Wraps the library's complaint about a value or a parameter. */
  static SolrException of(String field, IllegalArgumentException cause) {
    return new SolrException(
        ErrorCode.BAD_REQUEST, "field '" + field + "': " + cause.getMessage(), cause);
  }
}
