package org.lucenemetric.sprawl.internal.table.coordinate;

import static org.lucenemetric.sprawl.internal.store.FloatPairs.high;
import static org.lucenemetric.sprawl.internal.store.FloatPairs.low;
import static org.lucenemetric.sprawl.internal.store.FloatPairs.pair;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.sprawl.internal.store.scratch.Values;
import org.lucenemetric.sprawl.internal.table.Rows;
import org.lucenemetric.sprawl.internal.table.Spread;
import org.lucenemetric.sprawl.internal.table.TableBuilder;

/** Builds a {@link CoordinateTable} with no tails. A lead is packed two floats to a long. */
public final class CoordinateBuilder implements TableBuilder {
  private static final int SAMPLE_SIZE = 512;

  private final CoordinateTable table;
  private final Projector projector;
  private final double explained;

  private CoordinateBuilder(CoordinateTable table, Projector projector, double explained) {
    this.table = table;
    this.projector = projector;
    this.explained = explained;
  }

  /** Fits a table to a sample of the values, and writes its centre and axes to the data. */
  public static CoordinateBuilder fit(Embedding embedding, Values values, IndexOutput data)
      throws IOException {
    CentredSample sample =
        CentredSample.of(embedding, values, Math.min(SAMPLE_SIZE, 64 + values.size() / 4));
    CoordinateTable table =
        new CoordinateTable(
            embedding.dimensions(), 0, sample.scale(), data.alignFilePointer(Long.BYTES));
    List<float[]> basis = new ArrayList<>();
    basis.add(sample.centre());
    double explained = 1;
    if (table.projects()) {
      float[][] axes = PrincipalAxes.of(sample.rows(), CoordinateTable.axes(0), values.scratch());
      basis.addAll(Arrays.asList(axes));
      explained = PrincipalAxes.explained(sample.rows(), axes);
    }
    for (float[] vector : basis) {
      writeFloats(data, vector);
    }
    return new CoordinateBuilder(table, new Projector(table, embedding, basis::get), explained);
  }

  /** Returns the share of the sample's variance that the coordinates hold, from 0 to 1. */
  public double explained() {
    return explained;
  }

  @Override
  public CoordinateTable finish(IndexOutput data) {
    return table;
  }

  @Override
  public int bucketSize() {
    return table.dimensions() <= 4 ? 48 : table.projects() ? 256 : 96;
  }

  @Override
  public int leadWords() {
    return (table.leadColumns() + 1) / 2;
  }

  @Override
  public void lead(BytesRef value, long[] words, int at) throws IOException {
    projector.reset(value.bytes, value.offset, value.length);
    float[] row = projector.row(table.leadColumns());
    for (int word = 0; word < leadWords(); word++) {
      words[at + word] = pair(row[2 * word], row[2 * word + 1]);
    }
  }

  private static float cell(long word, int column) {
    return (column & 1) == 0 ? low(word) : high(word);
  }

  private static float cell(Rows rows, int row, int column) {
    return cell(rows.word(row, column / 2), column);
  }

  @Override
  public @Nullable Column widestColumn(Rows sample) {
    int widest = Spread.widest(sample.size(), table.leadColumns(), (r, c) -> cell(sample, r, c));
    return widest < 0
        ? null
        : (words, at) -> NumericUtils.floatToSortableInt(cell(words[at + widest / 2], widest));
  }

  @Override
  public long[] box(Rows rows, int from, int to) {
    long[] box = new long[table.leadColumns()];
    for (int column = 0; column < box.length; column++) {
      float least = Float.POSITIVE_INFINITY;
      float greatest = Float.NEGATIVE_INFINITY;
      for (int row = from; row < to; row++) {
        least = Math.min(least, cell(rows, row, column));
        greatest = Math.max(greatest, cell(rows, row, column));
      }
      box[column] = pair(least, greatest);
    }
    return box;
  }

  @Override
  public void cover(long[] box, long[] other) {
    for (int i = 0; i < box.length; i++) {
      box[i] = pair(Math.min(low(box[i]), low(other[i])), Math.max(high(box[i]), high(other[i])));
    }
  }

  @Override
  public void writeBucket(DataOutput out, Rows rows, int from, int to) throws IOException {
    int count = to - from;
    float[] bucket = new float[(count * table.columns() + 1) & ~1];
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < table.leadColumns(); column++) {
        bucket[column * count + row] = cell(rows, from + row, column);
      }
    }
    writeFloats(out, bucket);
  }

  private static void writeFloats(DataOutput out, float[] floats) throws IOException {
    for (float value : floats) {
      out.writeInt(Float.floatToRawIntBits(value));
    }
  }
}
