package org.lucenemetric.search.internal.skip;

import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.FieldComparatorSource;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.SortField;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.search.internal.FieldTarget;
import org.lucenemetric.search.internal.SearchMonitor;

/** Sorts by remoteness, the nearest first and documents with no value last. */
public final class DistanceSortField extends SortField {

  /** Creates a sort field with a name that describes the target. */
  public DistanceSortField(String name, FieldTarget target, SearchMonitor monitor) {
    super(name, new Comparators(target, monitor));
  }

  /**
   * Takes a number, as the sort field of any {@code DoubleValuesSource} does. It has no effect: a
   * document with no value is not missing, but infinitely far.
   */
  @Override
  @SuppressWarnings("deprecation") // on Lucene 10
  public void setMissingValue(Object value) {
    if (value instanceof Number) {
      missingValue = value;
    } else {
      super.setMissingValue(value);
    }
  }

  @Override
  public String toString() {
    return "<" + getField() + ">";
  }

  private static final class Comparators extends FieldComparatorSource {
    private final FieldTarget target;
    private final SearchMonitor monitor;

    Comparators(FieldTarget target, SearchMonitor monitor) {
      this.target = target;
      this.monitor = monitor;
    }

    @Override
    public FieldComparator<Double> newComparator(
        String name, int numHits, Pruning pruning, boolean reversed) {
      return new DistanceComparator(target, monitor, numHits, pruning, reversed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Comparators that && target.equals(that.target);
    }

    @Override
    public int hashCode() {
      return target.hashCode();
    }
  }
}
