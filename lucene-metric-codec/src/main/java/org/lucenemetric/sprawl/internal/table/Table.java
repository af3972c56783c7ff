package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;

/**
 * A segment's table, as a search sees it. Each point has a <i>row</i>, stored in its bucket, and a
 * <i>box</i> covers a set of rows; both bound the distance from a query without calling the metric.
 */
public interface Table {

  /** The most points that a bucket may have. */
  int MAX_BUCKET_SIZE = 4096;

  /** The distances from a query to the table's pivots. */
  interface PivotDistances {
    /** Measures the point with the given ord. */
    double to(int ord) throws IOException;
  }

  /** Writes the table's kind and parameters. */
  void writeMeta(DataOutput meta) throws IOException;

  /** Returns the number of longs in a box. */
  int boxWords();

  /** Returns a few words that say what the rows hold. */
  String describe();

  /** Returns whether this table's probes have {@link Probe#byPoint}. Such a table has no pivots. */
  default boolean hasRowsByPoint() {
    return false;
  }

  /** Returns whether the rows by point can rule out points that their buckets' rows cannot. */
  default boolean hasFinerRowsByPoint() {
    return false;
  }

  /**
   * Returns a probe whose bounds are on the negated dot product with an encoded vector, or null if
   * this table can only bound distances.
   */
  default @Nullable Probe productProbe(EncodedMetric metric, byte[] vector, IndexInput data)
      throws IOException {
    return null;
  }

  /** Places an encoded query in the table. The probe moves the given input, the whole file. */
  Probe probe(EncodedMetric metric, byte[] query, IndexInput data, PivotDistances pivots)
      throws IOException;
}
