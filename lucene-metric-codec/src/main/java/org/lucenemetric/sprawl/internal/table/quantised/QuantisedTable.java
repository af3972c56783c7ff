package org.lucenemetric.sprawl.internal.table.quantised;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.lucenemetric.metric.internal.Checked;
import org.lucenemetric.metric.internal.Costs;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.EncodedMetric;
import org.lucenemetric.sprawl.internal.backward.Format2Axes;
import org.lucenemetric.sprawl.internal.measure.Target;
import org.lucenemetric.sprawl.internal.store.MetaInput;
import org.lucenemetric.sprawl.internal.table.NoTable;
import org.lucenemetric.sprawl.internal.table.Probe;
import org.lucenemetric.sprawl.internal.table.Table;
import org.lucenemetric.sprawl.internal.table.TableCosts;
import org.lucenemetric.sprawl.internal.table.coordinate.CoordinateTable;

/**
 * Two rows of digits for each point. The <i>coarse</i> row lies in the point's bucket, column by
 * column and in stages, so that a search reads only as much of it as its limit needs. The
 * <i>fine</i> row is stored whole and by point. It is read for the few points that the coarse row
 * or a filter leaves, and spares fetching most of their values. Boxes are those of a table of
 * coordinates.
 *
 * @param boxes the table whose leads the boxes cover
 * @param scale the power of two that brings a typical value to about 1 from the centre
 * @param axes the number of stored axes; 0 if the digits are on the vectors' own components
 * @param wholeAxes whether they are stored one whole axis after another, as in format version 2
 * @param coarseWords the ints of digits in a coarse row
 * @param earlyEnds how many of them lie before the end of each stage but the last
 * @param fineWords the same in a fine row; 0 if there are none, as the values are hardly longer
 * @param start where the file holds the centre, the axes, and the coarse and the fine quantiser
 * @param fineRows where it holds the fine rows
 */
public record QuantisedTable(
    CoordinateTable boxes,
    double scale,
    int axes,
    boolean wholeAxes,
    int coarseWords,
    List<Integer> earlyEnds,
    int fineWords,
    long start,
    long fineRows)
    implements Table {
  /** The byte that names this kind of table in the metadata. */
  public static final byte KIND = 4;

  /** Reads what {@link #writeMeta} wrote after the kind. */
  public static QuantisedTable readMeta(MetaInput input) throws IOException {
    DataInput meta = input.in();
    if (input.version() < 2 || meta.readByte() != CoordinateTable.KIND) {
      throw new CorruptIndexException("a quantised table needs version 2, and coordinates", meta);
    }
    CoordinateTable boxes = CoordinateTable.readMeta(input);
    double scale = Double.longBitsToDouble(meta.readLong());
    int axes = Checked.readBetween(meta, "axis count", 0, boxes.dimensions());
    int coarseWords = Checked.readBetween(meta, "coarse length", 1, boxes.dimensions());
    int fineWords = Checked.readBetween(meta, "fine length", 0, boxes.dimensions());
    long start = meta.readVLong();
    long fineRows = meta.readVLong();
    boolean format2 = input.version() == 2;
    List<Integer> earlyEnds = format2 ? List.of() : readEarlyEnds(meta, coarseWords);
    return new QuantisedTable(
        boxes, scale, axes, format2, coarseWords, earlyEnds, fineWords, start, fineRows);
  }

  private static List<Integer> readEarlyEnds(DataInput meta, int words) throws IOException {
    List<Integer> ends = new ArrayList<>();
    int count = Checked.readBetween(meta, "gate count", 0, words - 1);
    for (int end = 0; ends.size() < count; ends.add(end)) {
      end = Checked.readBetween(meta, "end of a stage", end + 1, words - 1);
    }
    return List.copyOf(ends);
  }

  @Override
  public void writeMeta(DataOutput meta) throws IOException {
    meta.writeByte(KIND);
    boxes.writeMeta(meta);
    meta.writeLong(Double.doubleToLongBits(scale));
    meta.writeVInt(axes);
    meta.writeVInt(coarseWords);
    meta.writeVInt(fineWords);
    meta.writeVLong(start);
    meta.writeVLong(fineRows);
    meta.writeVInt(earlyEnds.size());
    for (int end : earlyEnds) {
      meta.writeVInt(end);
    }
  }

  @Override
  public int boxWords() {
    return boxes.boxWords();
  }

  @Override
  public String describe() {
    return "quantised rows of "
        + coarseWords * Integer.BYTES
        + (fineWords == 0 ? "" : " and " + fineWords * Integer.BYTES)
        + (axes == 0 ? " bytes on the components" : " bytes on " + axes + " principal axes");
  }

  /**
   * Boxes over 16 columns rule out few buckets, and under a filter's wide limit none, so all count
   * as opened. Boxes and gates together are taken to spare half of the coarse rows' ints.
   */
  @Override
  public TableCosts costs() {
    return new TableCosts(
        boxes.costs().placing() + Costs.WORD / 4 * axes * boxes.dimensions(),
        0,
        Costs.WORD / 2 * (coarseWords + Quantiser.FLOATS),
        fineRowCost(),
        1);
  }

  double fineRowCost() {
    return fineWords == 0
        ? Double.POSITIVE_INFINITY
        : 2 * Costs.CACHE_MISS + 3 * Costs.WORD * fineWords;
  }

  @Override
  public Probe probe(EncodedMetric metric, byte[] query, IndexInput data, PivotDistances pivots)
      throws IOException {
    Probe ofBoxes = boxes.probe(metric, query, data, pivots);
    Embedding embedding = Objects.requireNonNull(metric.embedding());
    Frame.Position position =
        frame(embedding, readCentre(data), data).place(query, 0, query.length);
    return new QuantisedProbe(
        this, data, digits -> new DistanceBounds(digits, position, embedding, scale), ofBoxes);
  }

  /** The digits bound a dot product directly, and more tightly than through two distances. */
  @Override
  public Probe probe(Target target, IndexInput data, PivotMeasurer pivots) throws IOException {
    if (!target.isProduct()) {
      return Table.super.probe(target, data, pivots);
    }
    byte[] query = target.foci().get(0);
    Embedding embedding = Objects.requireNonNull(target.metric().embedding());
    double[] vector = new double[boxes.dimensions()];
    embedding.embed(query, 0, query.length, vector);
    float[] centre = readCentre(data);
    Frame.Position direction = frame(embedding, centre, data).place(vector);
    return new QuantisedProbe(
        this,
        data,
        digits -> new ProductBounds(digits, direction, vector, centre, scale),
        NoTable.INSTANCE);
  }

  private float[] readCentre(IndexInput data) throws IOException {
    float[] centre = new float[boxes.dimensions()];
    data.seek(start);
    data.readFloats(centre, 0, centre.length);
    return centre;
  }

  private Frame frame(Embedding embedding, float[] centre, IndexInput data) {
    long axesStart = start + (long) centre.length * Float.BYTES;
    Axes stored =
        wholeAxes
            ? (low, high, sums) -> Format2Axes.multiply(data, axesStart, low, high, sums)
            : Axes.stored(data, axesStart);
    return new Frame(embedding, centre, scale, axes, stored);
  }

  private long quantisersStart() {
    long ints = boxes.dimensions() + (long) axes * Axes.pairs(boxes.dimensions());
    return start + ints * Integer.BYTES;
  }

  Quantiser readCoarse(IndexInput data) throws IOException {
    data.seek(quantisersStart());
    return Quantiser.read(data, coarseWords, earlyEnds, axes == 0 ? boxes.dimensions() : axes);
  }

  Quantiser readFine(IndexInput data) throws IOException {
    data.seek(quantisersStart() + Quantiser.bytes(coarseWords));
    return Quantiser.read(data, fineWords, List.of(), axes == 0 ? boxes.dimensions() : axes);
  }
}
