package org.lucenemetric.sprawl.internal.table;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.EncodedMetric;

/** The table with no columns, for tiny segments and for layouts that prune by ambits alone. */
public enum NoTable implements Table, TableBuilder, Probe {
  INSTANCE;

  /** The byte that names this kind of table in the metadata. */
  public static final byte KIND = 0;

  @Override
  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeByte(KIND);
  }

  @Override
  public int boxWords() {
    return 0;
  }

  @Override
  public TableCosts costs() {
    return new TableCosts(0, 0, 0, 0);
  }

  @Override
  public String describe() {
    return "no table";
  }

  @Override
  public Probe probe(EncodedMetric metric, byte[] query, IndexInput data, PivotDistances pivots) {
    return this;
  }

  @Override
  public double minDistance(long[] words, int box) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double maxDistance(long[] words, int box) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void select(long position, int count, double limit, Selection selection) {
    for (int row = 0; row < count; row++) {
      selection.add(row, 0);
    }
  }

  @Override
  public void intervals(long position, int count, double[] lower, double[] upper) {
    Arrays.fill(lower, 0, count, 0);
    Arrays.fill(upper, 0, count, Double.POSITIVE_INFINITY);
  }

  @Override
  public Table finish(IndexOutput data) {
    return this;
  }

  @Override
  public int bucketSize() {
    return MIN_POINTS;
  }

  @Override
  public int leadWords() {
    return 0;
  }

  @Override
  public void lead(BytesRef value, long[] words, int at) {}

  @Override
  public @Nullable Column widestColumn(Rows sample) {
    return null;
  }

  @Override
  public long[] box(Rows rows, int from, int to) {
    return new long[0];
  }

  @Override
  public void cover(long[] box, long[] other) {}

  @Override
  public void writeBucket(DataOutput out, Rows rows, int from, int to) {}
}
