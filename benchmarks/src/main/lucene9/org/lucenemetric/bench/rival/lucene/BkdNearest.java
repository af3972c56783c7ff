package org.lucenemetric.bench.rival.lucene;

import java.io.IOException;
import org.apache.lucene.sandbox.search.LatLonPointPrototypeQueries;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;
import org.lucenemetric.metric.LatLon;

/** Lucene 9 keeps its search for the nearest places in the sandbox. */
final class BkdNearest {
  private BkdNearest() {}

  static TopDocs search(IndexSearcher searcher, String field, LatLon at, int k) throws IOException {
    return LatLonPointPrototypeQueries.nearest(searcher, field, at.latitude(), at.longitude(), k);
  }
}
