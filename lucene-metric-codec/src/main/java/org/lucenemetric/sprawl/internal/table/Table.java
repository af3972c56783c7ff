package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.measure.Target;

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

  /** The distances from each of a target's foci to the table's pivots. */
  interface PivotMeasurer {
    /** Measures the point with the given ord from each focus. */
    double[] measure(int ord) throws IOException;
  }

  /** Writes the table's kind and parameters. */
  void writeMeta(DataOutput meta) throws IOException;

  /** Returns the number of longs in a box. */
  int boxWords();

  /** Returns a few words that say what the rows hold. */
  String describe();

  /** Returns what searching this table costs. */
  TableCosts costs();

  /** Places an encoded query in the table. The probe moves the given input, the whole file. */
  Probe probe(EncodedMetric metric, byte[] query, IndexInput data, PivotDistances pivots)
      throws IOException;

  /** Places a target in the table, by placing each of its foci. */
  default Probe probe(Target target, IndexInput data, PivotMeasurer pivots) throws IOException {
    Probe[] probes = new Probe[target.foci().size()];
    for (int i = 0; i < probes.length; i++) {
      int focus = i;
      probes[i] =
          probe(target.metric(), target.foci().get(i), data, ord -> pivots.measure(ord)[focus]);
    }
    return target.isBall() ? probes[0] : new CombinedProbe(target, probes);
  }

  /**
   * Returns an empty block of queries, or null if they are better placed one by one. A block gains
   * where boxes prune so well that setting a walk up and going down the tree are most of its cost.
   */
  default @Nullable BlockProbe blockProbe(EncodedMetric metric, IndexInput data) {
    return null;
  }
}
