package org.lucenemetric.bench.rival;

import java.io.IOException;

/**
 * One side of a race.
 *
 * @param <T> the type of the values
 */
@FunctionalInterface
public interface Finder<T> {

  /** Returns the documents that answer a query, in any order. A document's id is its row. */
  int[] find(T query) throws IOException;
}
