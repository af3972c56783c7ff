package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.store.scratch.Spool;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableBuilder;
import org.lucenemetric.sprawl.internal.table.coordinate.CoordinateBuilder;

/** Builds a {@link QuantisedTable}. Leads, cuts and boxes are left to a table of coordinates. */
public final class QuantisedBuilder implements TableBuilder {
  /** With fewer points, weighing the digits would cost a query more than it saves. */
  private static final int MIN_POINTS = 128;

  /** If float coordinates hold this much of the variance, they bound more tightly than digits. */
  private static final double ENOUGH_EXPLAINED = 0.97;

  /**
   * If the coordinates hold this much of the variance, boxes rule out most rows, so buckets are
   * made smaller.
   */
  private static final double BOXES_PRUNE = 0.5;

  /** With this many rows, two columns and the sums fit the processor's level 1 cache together. */
  private static final int BUCKET_SIZE = 2048;

  /** A bucket is put together on the heap, so its rows may take no more than this. */
  private static final int MAX_BUCKET_BYTES = 2 << 20;

  private final CoordinateBuilder boxes;
  private final Fit fit;
  private final Values values;
  private final long start;

  /** The fine rows so far. Buckets are written in the order of their points. */
  private final Spool fineRows;

  private QuantisedBuilder(CoordinateBuilder boxes, Fit fit, Values values, long start) {
    this.boxes = boxes;
    this.fit = fit;
    this.values = values;
    this.start = start;
    this.fineRows = values.scratch().newSpool();
  }

  /** Returns whether digits would serve the values better than the coordinates alone. */
  public static boolean wouldPay(CoordinateBuilder coordinates, Values values) {
    return values.size() >= MIN_POINTS && coordinates.explained() < ENOUGH_EXPLAINED;
  }

  /** Fits a table to a sample of the values, and writes its parameters to the data. */
  public static QuantisedBuilder fit(
      CoordinateBuilder boxes,
      EncodedMetric metric,
      Embedding embedding,
      Values values,
      IndexOutput data)
      throws IOException {
    Fit fit = Fit.of(metric, embedding, values, boxes.explained() < BOXES_PRUNE ? 1 : 0.3);
    long start = data.getFilePointer();
    fit.write(data);
    return new QuantisedBuilder(boxes, fit, values, start);
  }

  @Override
  public int bucketSize() {
    int fitting = MAX_BUCKET_BYTES / Integer.BYTES / (fit.coarse.floatsOf(0) + Quantiser.FLOATS);
    return Math.min(fitting, BUCKET_SIZE / (boxes.explained() < BOXES_PRUNE ? 1 : 2));
  }

  @Override
  public void writeBucket(DataOutput out, Rows rows, int from, int to) throws IOException {
    int[][] coarse = new int[to - from][];
    for (int row = from; row < to; row++) {
      BytesRef value = values.get(rows.ord(row));
      Frame.Position position = fit.frame.place(value.bytes, value.offset, value.length);
      coarse[row - from] = fit.coarse.encode(position);
      if (fit.fine.words() > 0) {
        for (int word : fit.fine.encode(position)) {
          fineRows.writeInt(word);
        }
      }
    }
    BucketRows.write(out, fit.coarse, coarse);
  }

  @Override
  public Table finish(IndexOutput data) throws IOException {
    long fineStart = data.getFilePointer();
    try (fineRows) {
      data.copyBytes(fineRows.read(), fineRows.length());
    }
    return new QuantisedTable(
        boxes.finish(data),
        fit.scale,
        fit.axisCount,
        false,
        fit.coarse.words(),
        fit.earlyEnds,
        fit.fine.words(),
        start,
        fineStart);
  }

  @Override
  public int leadWords() {
    return boxes.leadWords();
  }

  @Override
  public void lead(BytesRef value, long[] words, int at) throws IOException {
    boxes.lead(value, words, at);
  }

  @Override
  public @Nullable Column widestColumn(Rows sample) {
    return boxes.widestColumn(sample);
  }

  @Override
  public long[] box(Rows rows, int from, int to) {
    return boxes.box(rows, from, to);
  }

  @Override
  public void cover(long[] box, long[] other) {
    boxes.cover(box, other);
  }
}
