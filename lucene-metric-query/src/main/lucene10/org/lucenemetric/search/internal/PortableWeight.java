package org.lucenemetric.search.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;

/** A weight that is written alike for both Lucene lines. */
public abstract class PortableWeight extends Weight {
  /** Creates the weight of a query. */
  protected PortableWeight(Query query) {
    super(query);
  }

  /** Returns the segments that a searcher cuts into slices. */
  protected static List<LeafReaderContext> slicedSegments(IndexSearcher searcher) {
    List<LeafReaderContext> sliced = new ArrayList<>();
    for (IndexSearcher.LeafSlice slice : searcher.getSlices()) {
      for (IndexSearcher.LeafReaderContextPartition part : slice.partitions) {
        if (part.minDocId == 0 && part.maxDocId < part.ctx.reader().maxDoc()) {
          sliced.add(part.ctx);
        }
      }
    }
    return sliced;
  }
}
