package org.lucenemetric.search;

/**
 * Thrown when a metric search runs past the searcher's time-out or the query's own.
 *
 * <p>An unfinished search is never returned as a result: it could be cached, would let wrong
 * documents through when negated, and its nearest documents would not be the nearest.
 */
public final class SearchTimeoutException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SearchTimeoutException(String field) {
    super("the search of metric field '" + field + "' ran out of time");
  }
}
