package org.lucenemetric.solr.internal.request;

import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;

/** HTTP 400 errors that name the field and the cause. */
public final class BadRequest {
  private BadRequest() {}

  /** Returns the error for a cause. */
  public static SolrException of(String field, String cause) {
    return new SolrException(ErrorCode.BAD_REQUEST, "field '" + field + "': " + cause);
  }

  /** Returns the error for several values in a field that takes one. */
  public static SolrException notMultiValued(String field, int count) {
    return of(field, "not multiValued, but got " + count + " values");
  }

  /** Wraps the library's complaint about a value or a parameter. */
  public static SolrException of(String field, IllegalArgumentException cause) {
    return new SolrException(
        ErrorCode.BAD_REQUEST, "field '" + field + "': " + cause.getMessage(), cause);
  }
}
