package org.lucenemetric.sprawl.internal.table.coordinate;

import java.io.IOException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.backward.Format1Tails;
import org.lucenemetric.sprawl.internal.store.MetaInput;
import org.lucenemetric.sprawl.internal.table.BlockProbe;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableCosts;

/**
 * Rows of float coordinates in the metric's embedding, centred and scaled.
 *
 * <p>With up to 16 dimensions a row is simply those. With more, it is a lead of 15 positions along
 * principal axes and the length of what they leave out, the <i>residual</i>. A bucket holds the
 * leads column by column, padded to a whole long. A box has a long for each column of the lead: the
 * least float, and above it the greatest.
 *
 * <p>Where a lead leaves much out, a quantised table is built; format version 1 had {@link
 * Format1Tails} instead.
 *
 * @param dimensions the embedding's number of coordinates
 * @param tails the number of tails, which is 0 after version 1
 * @param scale the power of two that brings a typical value to about 1 from the centre
 * @param start where the file holds the centre and then the axes, as floats
 */
public record CoordinateTable(int dimensions, int tails, double scale, long start)
    implements Table {
  /** The byte that names this kind of table in the metadata. */
  public static final byte KIND = 2;

  static final int LEAD = 16;
  static final int TAIL = Format1Tails.LENGTH;

  /** Reads what {@link #writeMeta} wrote after the kind. */
  public static CoordinateTable readMeta(MetaInput input) throws IOException {
    DataInput meta = input.in();
    return new CoordinateTable(
        Checked.readBetween(meta, "dimension count", 1, IndexWriter.MAX_TERM_LENGTH),
        Checked.readBetween(meta, "tail count", 0, IndexWriter.MAX_TERM_LENGTH / TAIL),
        Double.longBitsToDouble(meta.readLong()),
        meta.readVLong());
  }

  /** Returns the number of axes in the lead and the given number of tails. */
  static int axes(int tails) {
    return LEAD - 1 + tails * (TAIL - 1);
  }

  boolean projects() {
    return dimensions > LEAD;
  }

  int leadColumns() {
    return Math.min(LEAD, dimensions);
  }

  int columns() {
    return leadColumns() + tails * TAIL;
  }

  @Override
  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeByte(KIND);
    meta.writeVInt(dimensions);
    meta.writeVInt(tails);
    meta.writeLong(Double.doubleToLongBits(scale));
    meta.writeVLong(start);
  }

  @Override
  public int boxWords() {
    return leadColumns();
  }

  @Override
  public TableCosts costs() {
    double placing = 2 * Costs.WORD * dimensions * (projects() ? LEAD : 1);
    return new TableCosts(placing, 0, Costs.WORD * leadColumns(), 0);
  }

  @Override
  public String describe() {
    return projects() ? axes(tails) + " principal axes" : dimensions + " coordinates";
  }

  @Override
  public Probe probe(EncodedMetric metric, byte[] query, IndexInput data, PivotDistances pivots)
      throws IOException {
    Embedding embedding = embedding(metric);
    Projector projector = projector(embedding, data);
    projector.reset(query, 0, query.length);
    return new CoordinateProbe(this, embedding, projector, data);
  }

  /** A block reads only the leads, so a table with tails is left to single walks. */
  @Override
  public @Nullable BlockProbe blockProbe(EncodedMetric metric, IndexInput data) {
    Embedding embedding = embedding(metric);
    return tails > 0
        ? null
        : new CoordinateBlock(this, embedding, projector(embedding, data), data);
  }

  private static Embedding embedding(EncodedMetric metric) {
    Embedding embedding = metric.embedding();
    if (embedding == null) {
      throw new IllegalArgumentException("metric '" + metric.name() + "' has no coordinates");
    }
    return embedding;
  }

  private Projector projector(Embedding embedding, IndexInput data) {
    float[] buffer = new float[dimensions];
    return new Projector(
        this,
        embedding,
        index -> {
          data.seek(start + (long) index * dimensions * Float.BYTES);
          data.readFloats(buffer, 0, dimensions);
          return buffer;
        });
  }
}
