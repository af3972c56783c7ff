package org.lucenemetric.solr.internal.search;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.docvalues.DoubleDocValues;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.mutable.MutableValue;
import org.apache.lucene.util.mutable.MutableValueDouble;
import org.apache.solr.search.QueryContext;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.MetricDistance;

/**
 * A {@link MetricDistance} as a Solr function. Lucene's own adapter would round it to a float in
 * {@code fl} and {@code frange}, and could not tell that a document has no value.
 */
public final class DistanceSource extends ValueSource {
  /** How many documents are measured between two looks at the request's limits. */
  private static final int DOCS_PER_CHECK = 32;

  private final MetricDistance distance;
  private final QueryTimeout limits;
  private final String description;

  /**
   * Creates the function, which Solr shows by its description. The limits throw once they are
   * passed.
   */
  public DistanceSource(MetricDistance distance, QueryTimeout limits, String description) {
    this.distance = distance;
    this.limits = limits;
    this.description = description;
  }

  @Override
  public FunctionValues getValues(Map<Object, Object> context, LeafReaderContext leaf)
      throws IOException {
    // Only JSON facets pass a QueryContext. Their sums take it that an absent value reads as 0,
    // whereas sorts and boosts must put a document with none behind all others.
    return new Values(leaf, context instanceof QueryContext ? 0 : Double.POSITIVE_INFINITY);
  }

  /** Sorts with the nearest first as the library does, which passes over most documents. */
  @Override
  public SortField getSortField(boolean reverse) {
    // Shards send their sort values under the field's name, which must tell functions apart.
    return reverse
        ? super.getSortField(true)
        : new SortField(description, distance.getSortField(false).getComparatorSource());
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
    private final double absent;
    private DoubleValues values;
    private int lastDoc = -1;
    private int measured;

    Values(LeafReaderContext leaf, double absent) throws IOException {
      super(DistanceSource.this);
      this.leaf = leaf;
      this.absent = absent;
      this.values = distance.getValues(leaf, null);
    }

    @Override
    public double doubleVal(int doc) throws IOException {
      double least = measure(doc);
      return least == Double.POSITIVE_INFINITY ? absent : least;
    }

    @Override
    public ValueFiller getValueFiller() {
      MutableValueDouble value = new MutableValueDouble();
      return new ValueFiller() {
        @Override
        public MutableValue getValue() {
          return value;
        }

        @Override
        public void fillValue(int doc) throws IOException {
          // Grouping, too, takes it that an absent value is 0.
          value.exists = exists(doc);
          value.value = value.exists ? measure(doc) : 0;
        }
      };
    }

    private double measure(int doc) throws IOException {
      if (measured++ % DOCS_PER_CHECK == 0) {
        limits.shouldExit();
      }
      if (doc < lastDoc) {
        values = distance.getValues(leaf, null);
      }
      lastDoc = doc;
      return values.advanceExact(doc) ? values.doubleValue() : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean exists(int doc) throws IOException {
      return measure(doc) != Double.POSITIVE_INFINITY;
    }
  }
}
