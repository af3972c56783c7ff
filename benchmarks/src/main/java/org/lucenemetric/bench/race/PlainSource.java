package org.lucenemetric.bench.race;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** Another source's values under Lucene's own sort field, which asks for the value of every hit. */
final class PlainSource extends DoubleValuesSource {
  private final DoubleValuesSource in;

  PlainSource(DoubleValuesSource in) {
    this.in = in;
  }

  @Override
  public DoubleValues getValues(LeafReaderContext context, @Nullable DoubleValues scores)
      throws IOException {
    return in.getValues(context, scores);
  }

  @Override
  public boolean needsScores() {
    return in.needsScores();
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher searcher) {
    return this;
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return in.isCacheable(context);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PlainSource that && in.equals(that.in);
  }

  @Override
  public int hashCode() {
    return in.hashCode();
  }

  @Override
  public String toString() {
    return in.toString();
  }
}
