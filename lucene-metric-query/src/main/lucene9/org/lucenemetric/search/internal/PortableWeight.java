package org.lucenemetric.search.internal;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * A weight that is written alike for both Lucene lines. Lucene 9 asks for {@code scorer} as well.
 */
public abstract class PortableWeight extends Weight {
  /** Creates the weight of a query. */
  protected PortableWeight(Query query) {
    super(query);
  }

  @Override
  public abstract @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context)
      throws IOException;

  @Override
  public final @Nullable Scorer scorer(LeafReaderContext context) throws IOException {
    ScorerSupplier supplier = scorerSupplier(context);
    return supplier == null ? null : supplier.get(Long.MAX_VALUE);
  }

  /** Returns the segments that a searcher cuts into slices, as only Lucene 10 can. */
  protected static List<LeafReaderContext> slicedSegments(IndexSearcher searcher) {
    return List.of();
  }
}
