package org.lucenemetric.search.internal;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;

/** A weight that is written alike for both Lucene lines. Lucene 10 needs nothing added. */
public abstract class PortableWeight extends Weight {
  /** Creates the weight of a query. */
  protected PortableWeight(Query query) {
    super(query);
  }
}
