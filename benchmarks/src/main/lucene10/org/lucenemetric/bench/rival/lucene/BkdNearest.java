package org.lucenemetric.bench.rival.lucene;

import java.io.IOException;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;
import org.lucenemetric.metric.LatLon;

/** Lucene 10 has its search for the nearest places in the core. */
final class BkdNearest {
  private BkdNearest() {}

  static TopDocs search(IndexSearcher searcher, String field, LatLon at, int k) throws IOException {
    return LatLonPoint.nearest(searcher, field, at.latitude(), at.longitude(), k);
  }
}
