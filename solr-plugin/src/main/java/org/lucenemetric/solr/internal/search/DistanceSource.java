package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.docvalues.DoubleDocValues;
import org.apache.lucene.search.DoubleValues;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.MetricDistance;

/**
 * A {@link MetricDistance} as a Solr function. Lucene's own adapter would round it to a float in
 * {@code fl} and {@code frange}, and could not tell that a document has no value.
 */
public final class DistanceSource extends ValueSource {
  private final MetricDistance distance;
  private final String description;

  /** Creates the function, which Solr shows by its description. */
  public DistanceSource(MetricDistance distance, String description) {
    this.distance = distance;
    this.description = description;
  }

  @Override
  public FunctionValues getValues(Map<Object, Object> context, LeafReaderContext leaf)
      throws IOException {
    return new Values(leaf);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DistanceSource that && distance.equals(that.distance);
  }

  @Override
  public int hashCode() {
    return distance.hashCode();
  }

  @Override
  public String description() {
    return description;
  }

  private final class Values extends DoubleDocValues {
    private final LeafReaderContext leaf;
    private DoubleValues values;
    private int lastDoc = -1;

    Values(LeafReaderContext leaf) throws IOException {
      super(DistanceSource.this);
      this.leaf = leaf;
      this.values = distance.getValues(leaf, null);
    }

    @Override
    public double doubleVal(int doc) throws IOException {
      if (doc < lastDoc) {
        values = distance.getValues(leaf, null);
      }
      lastDoc = doc;
      return values.advanceExact(doc) ? values.doubleValue() : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean exists(int doc) throws IOException {
      return doubleVal(doc) != Double.POSITIVE_INFINITY;
    }
  }
}
